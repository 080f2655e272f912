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
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** The recent ticks and events, as the page plots them. The recorder's thread fills it. */
final class History implements Recorder.Sink<TickReport> {
    private static final int MAX_BELIEF_BANDS = 16;
    private static final int MAX_EVENTS = 64;

    private final Ring ring;
    private final List<ToDoubleFunction<TickReport>> columns;
    private final double[] row;
    private volatile List<EventView> events = List.of();
    private final RunEnvelope envelope;
    private long sent;

    History(Experiment experiment) {
        envelope = RunEnvelope.atStart(experiment);
        Map<String, ToDoubleFunction<TickReport>> named = columns(experiment);
        ring = new Ring(List.copyOf(named.keySet()), experiment.loopsOnMedium());
        columns = List.copyOf(named.values());
        row = new double[columns.size()];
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
        for (int i = 0; i < row.length; i++) {
            row[i] = columns.get(i).applyAsDouble(report);
        }
        ring.put(report.row().tick(), row);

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

    private Map<String, ToDoubleFunction<TickReport>> columns(Experiment experiment) {
        Design design = experiment.design();
        Map<String, ToDoubleFunction<TickReport>> named = new LinkedHashMap<>();
        IntStream.range(0, experiment.model().states()).forEach(i -> {
            named.put("x_" + (i + 1), report -> report.row().state()[i]);
            named.put("estimate_" + (i + 1), report -> report.row().estimate()[i]);
            named.put(
                    "setpoint_" + (i + 1),
                    report -> report.row().setpoint().state().get(i, 0));
        });
        IntStream.range(0, design.plant().inputs())
                .forEach(i -> named.put("u_" + (i + 1), report -> report.row().input()[i]));
        if (experiment.outside()) {
            named.put("x_estimated", report -> report.row().sensed().origin() == TraceRow.Origin.PLANT ? 0 : 1);
        }
        IntStream.range(0, experiment.integrators()).forEach(i -> {
            named.put("tracked_" + (i + 1), report -> report.row().tracked().output()[i]);
            named.put("reference_" + (i + 1), report -> report.row().tracked().reference()[i]);
            named.put("integral_" + (i + 1), report -> report.row().tracked().integral()[i]);
        });
        named.put("size", report -> design.objective().size(report.row().deviation()));
        named.put("envelope", report -> envelope.at(report.row().tick()));
        addDecision(experiment, named);
        addRemote(experiment.remote().measurement(), named);
        if (experiment.links().losesInputs()) {
            named.put("input_lost", report -> report.row().link().inputLost() ? 1 : 0);
        }
        if (experiment.links().hidesState()) {
            named.put(
                    "report",
                    report -> report.row().channelState() == TraceRow.UNACKNOWLEDGED
                            ? Double.NaN
                            : report.row().channelState() + 1);
        }
        named.put("sent", report -> report.row().sent() ? 1 : 0);
        if (experiment.share() != null) {
            named.put("wished", report -> report.row().link().wished() ? 1 : 0);
            named.put("collided", report -> report.row().link().collided() ? 1 : 0);
        }
        named.put("received", report -> report.row().received() ? 1 : 0);
        named.put(
                "transmission_fraction",
                report -> (double) sent / (double) report.row().tick());
        named.put("lateness_us", report -> micros(report.latenessNs()));
        named.put("radio_round_trip_us", report -> micros(report.radioRoundTripNs()));
        named.put("wire_round_trip_us", report -> micros(report.wireRoundTripNs()));
        int width = statesInBand(design);
        IntStream.iterate(0, from -> from < design.channel().states(), from -> from + width)
                .forEach(from -> named.put(
                        "belief_percent_" + (from / width + 1), report -> percent(report.belief(), from, width)));
        return named;
    }

    private static void addDecision(Experiment experiment, Map<String, ToDoubleFunction<TickReport>> named) {
        boolean lookahead = experiment.policy().statistic().equals(Statistic.LOOKAHEAD);
        named.put("lookahead", report -> lookahead ? report.row().statistic() : Double.NaN);
        Criterion.of(experiment)
                .ifPresent(criterion ->
                        named.put("statistic", report -> criterion.number().applyAsDouble(report.row())));
        if (experiment.policy().unwrapped() instanceof RulePolicy) {
            named.put("level", report -> report.row().decision().level());
        }
        Safeguards safeguards = experiment.policy().safeguards();
        if (safeguards.guard()) {
            named.put("guard_margin", report -> report.row().decision().guardMargin());
            named.put("forced", report -> report.row().decision().forced() ? 1 : 0);
        }
        if (safeguards.maxSilence() > 0) {
            named.put("heartbeat", report -> report.row().decision().heartbeat() ? 1 : 0);
        }
    }

    private static void addRemote(@Nullable Measurement measurement, Map<String, ToDoubleFunction<TickReport>> named) {
        if (measurement != null) {
            IntStream.range(0, measurement.outputs())
                    .forEach(i -> named.put(
                            "y_" + (i + 1), report -> report.row().sensed().output()[i]));
            IntStream.range(0, measurement.c().columns())
                    .forEach(i -> named.put(
                            "filtered_" + (i + 1),
                            report -> report.row().sensed().filtered()[i]));
        }
        // Every run has these, since an intervention can add a delay at any time.
        named.put("age", report -> report.row().link().ageOrNaN());
        named.put("in_flight", report -> report.row().link().inFlight());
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
