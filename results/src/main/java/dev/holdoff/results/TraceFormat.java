package dev.holdoff.results;

import static java.util.Objects.requireNonNull;

import dev.holdoff.loop.Decision;
import dev.holdoff.loop.Experiment;
import dev.holdoff.loop.Setpoint;
import dev.holdoff.loop.TraceRow;
import dev.holdoff.loop.rule.RulePolicy;
import dev.holdoff.model.Measurement;
import dev.holdoff.model.Plant;
import dev.holdoff.model.trigger.Safeguards;
import dev.holdoff.model.trigger.Statistic;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.StringJoiner;
import java.util.TreeMap;
import java.util.function.Consumer;
import java.util.function.IntFunction;
import java.util.function.Predicate;
import java.util.function.ToDoubleFunction;

/** The columns of trace.csv for one experiment. Those that a feature adds come last, and only where it is used. */
public final class TraceFormat {
    private static final String LOOKAHEAD = Statistic.LOOKAHEAD.name();

    /**
     * One column.
     *
     * @param name of the number, or of the vector of which it is an entry
     * @param entry counted from 1, or 0 if there is no vector
     * @param value gives NaN for an empty cell, and 0 or 1 for a flag
     */
    public record Column(String name, int entry, boolean whole, ToDoubleFunction<TraceRow> value) {}

    private final List<Column> columns = new ArrayList<>();
    private final StringJoiner header = new StringJoiner(",");
    private final Map<String, Integer> firstCell = new HashMap<>();
    private final Map<String, Integer> widths = new HashMap<>();
    private final String statistic;
    private final NavigableMap<Long, Setpoint> setpoints = new TreeMap<>();

    private TraceFormat(Experiment experiment) {
        Plant plant = experiment.model();
        boolean scalar = plant.states() == 1 && plant.inputs() == 1;
        statistic = experiment.policy().statistic().name();
        count("tick", row -> (double) row.tick());
        vector("x", plant.states(), scalar, i -> row -> row.state()[i]);
        vector("estimate", plant.states(), scalar, i -> row -> row.estimate()[i]);
        vector("u", plant.inputs(), scalar, i -> row -> row.input()[i]);
        number(LOOKAHEAD, statistic.equals(LOOKAHEAD) ? TraceRow::statistic : row -> Double.NaN);
        flag("sent", TraceRow::sent);
        flag("received", TraceRow::received);
        count(
                "channel_state",
                row -> row.channelState() == TraceRow.UNACKNOWLEDGED ? Double.NaN : row.channelState() + 1);
        flag("input_late", TraceRow::inputLate);
        addDecision(experiment);
        addRemote(experiment);
        setpoints.put(0L, experiment.regulation().setpoint());
        experiment.setpointChanges().forEach(change -> setpoints.put(change.tick(), change.to()));
        // No column depends on an event: one may be improvised after the header is written, and its replay must have
        // the same.
        if (!experiment.regulation().plain()) {
            vector(
                    "setpoint",
                    plant.states(),
                    scalar,
                    i -> row -> row.setpoint().state().get(i, 0));
        }
        addTracking(experiment.integrators(), plant.states());
        if (experiment.outside()) {
            flag("x_estimated", row -> row.sensed().origin() != TraceRow.Origin.PLANT);
            flag("reply_missing", row -> row.sensed().origin() == TraceRow.Origin.PREDICTION);
        }
        if (experiment.share() != null) {
            flag("wished", row -> row.link().wished());
            flag("collided", row -> row.link().collided());
        }
        if (experiment.links().losesInputs()) {
            flag("input_lost", row -> row.link().inputLost());
        }
    }

    public static TraceFormat of(Experiment experiment) {
        return new TraceFormat(experiment);
    }

    private void addDecision(Experiment experiment) {
        Safeguards safeguards = experiment.policy().safeguards();
        if (!statistic.equals(LOOKAHEAD) && !Criterion.followsFromTrace(experiment)) {
            number(statistic, TraceRow::statistic);
        }
        if (experiment.policy().unwrapped() instanceof RulePolicy) {
            number("rule_right", row -> row.decision().level());
        }
        if (safeguards.guard()) {
            number("guard_margin", row -> row.decision().guardMargin());
            flag("forced", row -> row.decision().forced());
        }
        if (safeguards.maxSilence() > 0) {
            flag("heartbeat", row -> row.decision().heartbeat());
        }
    }

    private void addRemote(Experiment experiment) {
        Measurement measurement = experiment.remote().measurement();
        if (measurement != null) {
            int outputs = measurement.outputs();
            int states = measurement.c().columns();
            vector("y", outputs, outputs == 1, i -> row -> row.sensed().output()[i]);
            vector("filtered", states, states == 1, i -> row -> row.sensed().filtered()[i]);
        }
        if (!experiment.remote().delay().none()) {
            count("age", row -> row.link().ageOrNaN());
            count("in_flight", row -> row.link().inFlight());
        }
    }

    private void addTracking(int count, int states) {
        if (count > 0) {
            vector("tracked", count, count == 1, i -> row -> row.tracked().output()[i]);
            vector("reference", count, count == 1, i -> row -> row.tracked().reference()[i]);
            vector("integral", count, count == 1, i -> row -> row.tracked().integral()[i]);
            vector("centre", states + count, false, i -> row -> row.tracked().centre()[i]);
        }
    }

    public List<Column> columns() {
        return Collections.unmodifiableList(columns);
    }

    public String header() {
        return header.toString();
    }

    public String format(TraceRow row) {
        StringBuilder text = new StringBuilder(128);
        for (Column column : columns) {
            double value = column.value.applyAsDouble(row);
            if (column.whole && !Double.isNaN(value)) {
                text.append((long) value);
            } else {
                text.append(Numbers.exact(value));
            }
            text.append(',');
        }
        return text.substring(0, text.length() - 1);
    }

    /** Hands over each row of a trace that Holdoff wrote for this experiment, whose events must be those that were played. */
    public void read(Path file, Consumer<TraceRow> reader) throws IOException {
        RowFile.read(file, cells -> reader.accept(parse(cells)));
    }

    private TraceRow parse(String[] cells) {
        long tick = Long.parseLong(cell(cells, "tick"));
        String channelState = cell(cells, "channel_state");
        return new TraceRow(
                tick,
                numbers(cells, "x"),
                numbers(cells, "estimate"),
                numbers(cells, "u"),
                new Decision(
                        Numbers.parse(cell(cells, statistic)),
                        Numbers.parse(cell(cells, "rule_right")),
                        Numbers.parse(cell(cells, "guard_margin")),
                        isSet(cells, "forced"),
                        isSet(cells, "heartbeat")),
                isSet(cells, "sent"),
                isSet(cells, "received"),
                channelState.isEmpty() ? TraceRow.UNACKNOWLEDGED : Integer.parseInt(channelState) - 1,
                isSet(cells, "input_late"),
                new TraceRow.Sensed(numbers(cells, "y"), numbers(cells, "filtered"), origin(cells)),
                new TraceRow.Link(
                        whole(cells, "age", TraceRow.Link.NO_AGE),
                        (int) whole(cells, "in_flight", 0),
                        isSet(cells, "wished") || isSet(cells, "sent"),
                        isSet(cells, "collided"),
                        isSet(cells, "input_lost")),
                requireNonNull(setpoints.floorEntry(tick)).getValue(),
                new TraceRow.Tracked(
                        numbers(cells, "tracked"),
                        numbers(cells, "reference"),
                        numbers(cells, "integral"),
                        numbers(cells, "centre")));
    }

    private TraceRow.Origin origin(String[] cells) {
        if (isSet(cells, "reply_missing")) {
            return TraceRow.Origin.PREDICTION;
        }
        return isSet(cells, "x_estimated") ? TraceRow.Origin.OUTPUT : TraceRow.Origin.PLANT;
    }

    /** A column that this trace lacks reads as empty. */
    private String cell(String[] cells, String name) {
        int at = firstCell.getOrDefault(name, cells.length);
        return at < cells.length ? cells[at] : "";
    }

    private long whole(String[] cells, String name, long ifEmpty) {
        return cell(cells, name).isEmpty() ? ifEmpty : Long.parseLong(cell(cells, name));
    }

    private boolean isSet(String[] cells, String name) {
        return cell(cells, name).equals("1");
    }

    private double[] numbers(String[] cells, String name) {
        int first = firstCell.getOrDefault(name, 0);
        double[] values = new double[widths.getOrDefault(name, 0)];
        Arrays.setAll(values, i -> Numbers.parse(cells[first + i]));
        return values;
    }

    private void number(String name, ToDoubleFunction<TraceRow> value) {
        add(name, new Column(name, 0, false, value));
    }

    private void count(String name, ToDoubleFunction<TraceRow> value) {
        add(name, new Column(name, 0, true, value));
    }

    private void flag(String name, Predicate<TraceRow> value) {
        count(name, row -> value.test(row) ? 1 : 0);
    }

    private void vector(String name, int entries, boolean bare, IntFunction<ToDoubleFunction<TraceRow>> entry) {
        for (int i = 1; i <= entries; i++) {
            add(bare ? name : name + "_" + i, new Column(name, i, false, entry.apply(i - 1)));
        }
    }

    private void add(String heading, Column column) {
        header.add(heading);
        firstCell.putIfAbsent(column.name, columns.size());
        widths.merge(column.name, 1, Integer::sum);
        columns.add(column);
    }
}
