package dev.holdoff.results;

import dev.holdoff.loop.Experiment;
import dev.holdoff.loop.Setpoint;
import dev.holdoff.loop.TraceRow;
import dev.holdoff.model.Matrix;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Finds the steps of the set point in a trace, row by row, and measures the response of each state that they move. */
final class StepTally {
    /** The textbook's 2% and 5%, and wider ones for a state that noise keeps out of those. */
    private static final double[] BANDS = {0.02, 0.05, 0.1, 0.2};

    /** A state that merely passes through a band at the end has not settled: it must be inside for this share of the ticks. */
    private static final double STAY = 0.25;

    /** A smaller relative difference between two set points is rounding. */
    private static final double SAME = 1e-9;

    private final Matrix initialError;
    private final long periodNs;
    private final List<StepResponse> finished = new ArrayList<>();
    private List<Moving> moving = List.of();
    private @Nullable Setpoint setpoint;
    private long lastTick;

    /** One state on its way to a new set point. */
    private final class Moving {
        final long tick;
        final int index;
        final double from;
        final double to;
        final long[] insideFrom = new long[BANDS.length];
        double overshoot;

        /** A state that lags behind an earlier step can start beyond the new set point, and has then not overshot it. */
        boolean approached;

        Moving(long tick, int index, double from, double to) {
            this.tick = tick;
            this.index = index;
            this.from = from;
            this.to = to;
            Arrays.fill(insideFrom, tick);
        }

        void add(TraceRow row) {
            double past = (row.state()[index] - to) / (to - from);
            approached |= past <= 0;
            overshoot = approached ? Math.max(overshoot, Math.min(past, Double.MAX_VALUE)) : 0;
            for (int i = 0; i < BANDS.length && Math.abs(past) > BANDS[i]; i++) {
                insideFrom[i] = row.tick() + 1;
            }
        }

        StepResponse response() {
            long end = lastTick + 1;
            List<StepResponse.Settling> settling = IntStream.range(0, BANDS.length)
                    .filter(i -> (double) (end - insideFrom[i]) >= STAY * (double) (end - tick))
                    .mapToObj(i -> settling(BANDS[i], insideFrom[i] - tick))
                    .toList();
            return new StepResponse(tick, index + 1, from, to, lastTick, overshoot, settling);
        }
    }

    StepTally(Experiment experiment) {
        initialError = experiment.design().plant().initialState();
        periodNs = experiment.run().period().toNanos();
    }

    void add(TraceRow row) {
        if (setpoint == null) {
            start(row);
        } else if (!setpoint.equals(row.setpoint())) {
            step(setpoint.state().entries(), row);
        }
        setpoint = row.setpoint();
        lastTick = row.tick();
        for (Moving state : moving) {
            state.add(row);
        }
    }

    /** Returns the responses so far, by tick and then by state. */
    List<StepResponse> responses() {
        return Stream.concat(finished.stream(), moving.stream().map(Moving::response))
                .toList();
    }

    /** A run that starts away from a set point other than zero begins with a step, from its initial state. */
    private void start(TraceRow row) {
        if (!row.setpoint().isZero()) {
            double[] from = row.setpoint().state().entries();
            Arrays.setAll(from, i -> initialError.get(i, 0) == 0 ? from[i] : row.state()[i]);
            step(from, row);
        }
    }

    private void step(double[] from, TraceRow row) {
        double[] to = row.setpoint().state().entries();
        List<Moving> moved = IntStream.range(0, to.length)
                .filter(i -> Math.abs(to[i] - from[i]) > SAME * Math.abs(to[i]))
                .mapToObj(i -> new Moving(row.tick(), i, from[i], to[i]))
                .toList();
        if (!moved.isEmpty()) {
            moving.forEach(state -> finished.add(state.response()));
            moving = moved;
        }
    }

    private StepResponse.Settling settling(double band, long ticks) {
        return new StepResponse.Settling(band, ticks, (double) ticks * (double) periodNs / 1e9);
    }
}
