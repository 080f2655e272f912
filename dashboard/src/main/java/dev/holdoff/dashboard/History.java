package dev.holdoff.dashboard;

import dev.holdoff.loop.Experiment;
import dev.holdoff.loop.RunEnvelope;
import dev.holdoff.loop.TraceRow;
import dev.holdoff.loop.event.Event;
import dev.holdoff.loop.rule.RulePolicy;
import dev.holdoff.model.Design;
import dev.holdoff.model.Measurement;
import dev.holdoff.model.trigger.Safeguards;
import dev.holdoff.model.trigger.Statistic;
import dev.holdoff.node.record.Recorder;
import dev.holdoff.results.Criterion;
import dev.holdoff.sensor.TickReport;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** The recent ticks and events, as the page plots them. The recorder's thread fills it. */
final class History implements Recorder.Sink<TickReport> {
    private static final int MAX_BELIEF_BANDS = 16;
    private static final int MAX_EVENTS = 64;

    private final Ring ring;
    private final List<String> names = new ArrayList<>();
    private final List<ToDoubleFunction<TickReport>> columns = new ArrayList<>();
    private final double[] cells;
    private volatile List<EventView> events = List.of();
    private final RunEnvelope envelope;
    private long sent;

    History(Experiment experiment) {
        envelope = RunEnvelope.atStart(experiment);
        addColumns(experiment);
        ring = new Ring(names, experiment.loopsOnMedium());
        cells = new double[columns.size()];
    }

    /** Returns how many neighbouring channel states share one column of the belief. */
    static int statesInBand(Design design) {
        return (design.channel().states() - 1) / MAX_BELIEF_BANDS + 1;
    }

    @Override
    public void write(TickReport report) {
        List<Event> fresh = report.events();
        for (Event event : fresh) {
            if (event instanceof Event.SetpointChange change) {
                envelope.add(change);
            }
        }
        sent += report.row().sent() && report.row().tick() > 0 ? 1 : 0;
        for (int i = 0; i < cells.length; i++) {
            cells[i] = columns.get(i).applyAsDouble(report);
        }
        ring.put(report.row().tick(), cells);

        if (!fresh.isEmpty()) {
            events = Stream.concat(events.stream(), fresh.stream().map(EventView::of))
                    .skip(Math.max(0, events.size() + fresh.size() - MAX_EVENTS))
                    .toList();
        }
    }

    Slice since(long tick, long limit) {
        return ring.since(tick, limit);
    }

    List<EventView> events() {
        return events;
    }

    private void addColumns(Experiment experiment) {
        Design design = experiment.design();
        IntStream.range(0, experiment.model().states()).forEach(i -> {
            entry("x", i, TraceRow::state);
            entry("estimate", i, TraceRow::estimate);
            number("setpoint_" + (i + 1), row -> row.setpoint().state().get(i, 0));
        });
        IntStream.range(0, design.plant().inputs()).forEach(i -> entry("u", i, TraceRow::input));
        if (experiment.outside()) {
            flag("x_estimated", row -> row.sensed().origin() != TraceRow.Origin.PLANT);
        }
        for (int i = 0; i < experiment.integrators(); i++) {
            entry("tracked", i, row -> row.tracked().output());
            entry("reference", i, row -> row.tracked().reference());
            entry("integral", i, row -> row.tracked().integral());
        }
        number("size", row -> design.objective().size(row.deviation()));
        number("envelope", row -> envelope.at(row.tick()));
        addDecision(experiment);
        addRemote(experiment.remote().measurement());
        if (experiment.links().losesInputs()) {
            flag("input_lost", row -> row.link().inputLost());
        }
        if (experiment.links().hidesState()) {
            number(
                    "report",
                    row -> row.channelState() == TraceRow.UNACKNOWLEDGED ? Double.NaN : row.channelState() + 1);
        }
        flag("sent", TraceRow::sent);
        if (experiment.share() != null) {
            flag("wished", row -> row.link().wished());
            flag("collided", row -> row.link().collided());
        }
        flag("received", TraceRow::received);
        number("transmission_fraction", row -> (double) sent / (double) row.tick());
        add("lateness_us", report -> micros(report.latenessNs()));
        add("radio_round_trip_us", report -> micros(report.radioRoundTripNs()));
        add("wire_round_trip_us", report -> micros(report.wireRoundTripNs()));
        int width = statesInBand(design);
        for (int band = 0; band * width < design.channel().states(); band++) {
            int from = band * width;
            add("belief_percent_" + (band + 1), report -> percent(report.belief(), from, width));
        }
    }

    private void addDecision(Experiment experiment) {
        boolean lookahead = experiment.policy().statistic().equals(Statistic.LOOKAHEAD);
        number("lookahead", row -> lookahead ? row.statistic() : Double.NaN);
        Criterion.of(experiment).ifPresent(criterion -> number("statistic", criterion.number()));
        if (experiment.policy().unwrapped() instanceof RulePolicy) {
            number("level", row -> row.decision().level());
        }
        Safeguards safeguards = experiment.policy().safeguards();
        if (safeguards.guard()) {
            number("guard_margin", row -> row.decision().guardMargin());
            flag("forced", row -> row.decision().forced());
        }
        if (safeguards.maxSilence() > 0) {
            flag("heartbeat", row -> row.decision().heartbeat());
        }
    }

    private void addRemote(@Nullable Measurement measurement) {
        if (measurement != null) {
            for (int i = 0; i < measurement.outputs(); i++) {
                entry("y", i, row -> row.sensed().output());
            }
            for (int i = 0; i < measurement.c().columns(); i++) {
                entry("filtered", i, row -> row.sensed().filtered());
            }
        }
        // Every run has these, since an intervention can add a delay at any time.
        number("age", row -> row.link().ageOrNaN());
        number("in_flight", row -> row.link().inFlight());
    }

    private void entry(String name, int index, Function<TraceRow, double[]> vector) {
        add(name + "_" + (index + 1), report -> vector.apply(report.row())[index]);
    }

    private void flag(String name, Predicate<TraceRow> value) {
        add(name, report -> value.test(report.row()) ? 1 : 0);
    }

    private void number(String name, ToDoubleFunction<TraceRow> value) {
        add(name, report -> value.applyAsDouble(report.row()));
    }

    private void add(String name, ToDoubleFunction<TickReport> value) {
        names.add(name);
        columns.add(value);
    }

    private static double percent(double[] belief, int from, int width) {
        double sum = 0;
        for (int i = from; i < Math.min(belief.length, from + width); i++) {
            sum += belief[i];
        }
        return Math.rint(100 * sum);
    }

    private static double micros(long nanos) {
        return nanos == TickReport.UNMEASURED ? Double.NaN : Math.rint((double) nanos / 1000);
    }
}
