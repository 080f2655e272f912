package dev.holdoff.report;

import static java.util.Objects.requireNonNull;

import dev.holdoff.loop.Experiment;
import dev.holdoff.loop.TraceRow;
import dev.holdoff.report.plot.Colours;
import dev.holdoff.report.plot.Curve;
import dev.holdoff.report.plot.Thinner;
import dev.holdoff.results.RunSummary;
import dev.holdoff.results.StepResponse;
import dev.holdoff.results.TraceFormat;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.EnumMap;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Consumer;
import java.util.function.Predicate;
import java.util.function.ToDoubleFunction;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** The curves of one run, gathered in one pass over its trace: thinned ones of the whole run, and its last ticks one by one. */
final class TraceCurves {
    private static final int LAST_TICKS = 150;
    private static final int MOST_RESPONSES = 32;
    private static final Set<String> VECTORS = Set.of("x", "u", "tracked", "reference", "integral");

    /** Why a packet was sent. */
    enum Cause {
        POLICY("sent by the policy", Colours.GREEN),
        GUARD("forced by the guard", Colours.VERMILION),
        HEARTBEAT("heartbeat", Colours.PINK);

        final String label;
        final String colour;

        Cause(String label, String colour) {
            this.label = label;
            this.colour = colour;
        }

        boolean sent(TraceRow row) {
            return switch (this) {
                case POLICY -> row.sent() && !GUARD.sent(row) && !HEARTBEAT.sent(row);
                case GUARD -> row.decision().forced();
                case HEARTBEAT -> row.decision().heartbeat();
            };
        }
    }

    final long ticks;
    final Thinner size;
    final Thinner fraction;
    final Thinner age;
    final Thinner inFlight;

    /** The state that each of the first steps of set point moved. */
    final Map<StepResponse, Thinner> responses = new LinkedHashMap<>();

    /** Null if the trace has the link's columns, or if nothing is delayed. */
    final @Nullable ReplayedLink replayed;

    private final Map<String, List<Thinner>> vectors = new HashMap<>();
    private final Map<Cause, Thinner> packets = new EnumMap<>(Cause.class);
    private final List<Consumer<TraceRow>> readers = new ArrayList<>();
    private final List<TraceRow> last = new ArrayList<>();

    /** Reads a trace. The experiment's events must be those that were played. */
    TraceCurves(Path trace, Experiment played, RunSummary summary) throws IOException {
        ticks = summary.ticks();
        TraceFormat format = TraceFormat.of(played);
        for (TraceFormat.Column column : format.columns()) {
            if (VECTORS.contains(column.name())) {
                vectors.computeIfAbsent(column.name(), unused -> new ArrayList<>())
                        .add(follow(column.value()));
            }
        }
        size = follow(row -> played.design().objective().size(row.deviation()));
        ToDoubleFunction<TraceRow> sent = countOf(TraceRow::sent);
        fraction = follow(row -> sent.applyAsDouble(row) / (double) row.tick());
        Stream.of(Cause.values()).forEach(cause -> packets.put(cause, follow(countOf(cause::sent))));
        summary.holding().responses().stream().limit(MOST_RESPONSES).forEach(this::followResponse);
        age = new Thinner((double) ticks);
        inFlight = new Thinner((double) ticks);
        replayed = played.delays() && played.remote().delay().none() ? new ReplayedLink(played) : null;
        format.read(trace, this::add);
    }

    /** Returns an entry of one of the {@link #VECTORS}, over the whole run. */
    Curve whole(String vector, int index) {
        return requireNonNull(vectors.get(vector)).get(index).curve();
    }

    /** Returns the count of the packets so far that had a cause. */
    Thinner packets(Cause cause) {
        return requireNonNull(packets.get(cause));
    }

    /** Returns a figure of each of the last ticks. */
    Curve last(ToDoubleFunction<TraceRow> value) {
        return last(row -> true, value);
    }

    Curve last(Predicate<TraceRow> which, ToDoubleFunction<TraceRow> value) {
        return Curve.of(last.stream().filter(which).toList(), row -> (double) row.tick(), value);
    }

    /** Returns a level across the last ticks. */
    Curve lastLevel(double value) {
        return Curve.level((double) Math.max(0, ticks - LAST_TICKS + 1), (double) ticks, value);
    }

    /** Returns a level across the whole run. */
    Curve level(double value) {
        return Curve.level(0, (double) ticks, value);
    }

    private void add(TraceRow row) {
        readers.forEach(reader -> reader.accept(row));
        TraceRow.Link link = replayed == null ? row.link() : replayed.after(row);
        age.add((double) row.tick(), link.ageOrNaN());
        inFlight.add((double) row.tick(), link.inFlight());
        if (row.tick() > ticks - LAST_TICKS) {
            last.add(row);
        }
    }

    private Thinner follow(ToDoubleFunction<TraceRow> value) {
        Thinner series = new Thinner((double) ticks);
        readers.add(row -> series.add((double) row.tick(), value.applyAsDouble(row)));
        return series;
    }

    private void followResponse(StepResponse step) {
        Thinner state = new Thinner((double) (step.lastTick() - step.tick()));
        responses.put(step, state);
        readers.add(row -> {
            if (row.tick() >= step.tick() && row.tick() <= step.lastTick()) {
                state.add((double) row.tick(), row.state()[step.state() - 1]);
            }
        });
    }

    /** Returns a running count, which leaves out tick 0. It must see each row once. */
    private static ToDoubleFunction<TraceRow> countOf(Predicate<TraceRow> which) {
        double[] count = {0};
        return row -> count[0] += row.tick() > 0 && which.test(row) ? 1 : 0;
    }
}
