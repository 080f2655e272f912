package dev.holdoff.dashboard;

import dev.holdoff.loop.Experiment;
import dev.holdoff.loop.RunEnvelope;
import dev.holdoff.loop.TraceRow;
import dev.holdoff.loop.event.Event;
import dev.holdoff.loop.rule.RulePolicy;
import dev.holdoff.model.Design;
import dev.holdoff.node.record.Recorder;
import dev.holdoff.results.Criterion;
import dev.holdoff.results.TraceFormat;
import dev.holdoff.sensor.TickReport;
import java.util.ArrayList;
import java.util.List;
import java.util.function.ToDoubleFunction;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** The recent ticks and events, as the page plots them. The recorder's thread fills it. */
final class History implements Recorder.Sink<TickReport> {
    private static final int MAX_BELIEF_BANDS = 16;
    private static final int MAX_EVENTS = 64;

    /** The columns of the trace that the page gets as they are, where the run has them. */
    private static final Pattern FROM_TRACE =
            Pattern.compile("x|estimate|u|y|filtered|tracked|reference|integral|lookahead|guard_margin"
                    + "|sent|received|forced|heartbeat|wished|collided|input_lost|x_estimated");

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
        for (TraceFormat.Column column : TraceFormat.of(experiment).columns()) {
            if (FROM_TRACE.matcher(column.name()).matches()) {
                number(column.name() + (column.entry() == 0 ? "" : "_" + column.entry()), column.value());
            }
        }
        // Every run has these, since an intervention can change the set point or add a delay at any time.
        IntStream.range(0, experiment.model().states())
                .forEach(i -> number(
                        "setpoint_" + (i + 1), row -> row.setpoint().state().get(i, 0)));
        number("age", row -> row.link().ageOrNaN());
        number("in_flight", row -> row.link().inFlight());
        number("size", row -> design.objective().size(row.deviation()));
        number("envelope", row -> envelope.at(row.tick()));
        Criterion.of(experiment).ifPresent(criterion -> number("statistic", criterion.number()));
        if (experiment.policy().unwrapped() instanceof RulePolicy) {
            number("level", row -> row.decision().level());
        }
        if (experiment.links().hidesState()) {
            number(
                    "report",
                    row -> row.channelState() == TraceRow.UNACKNOWLEDGED ? Double.NaN : row.channelState() + 1);
        }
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
