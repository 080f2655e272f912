package dev.holdoff.loop.simulation;

import java.util.stream.Stream;

/** The samples under way in one run of {@link FourStatePath}, each of which arrives after exactly τ ticks. */
final class FourFlights {
    private final FourStatePath.Model model;
    private final int delay;
    private final int mask;
    private final double[] inputs;
    private final Four[] samples;
    private final Four[] jumps;
    private final int[] sampledOn;
    private final Four rolled = new Four();

    /** The controller's estimate after the last arrival, and where it will be τ ticks after that. */
    final Four estimate = new Four();

    final Four ahead = new Four();

    private int first;
    private int end;

    FourFlights(FourStatePath.Model model, int delay) {
        this.model = model;
        this.delay = delay;
        int size = Integer.highestOneBit(2 * delay + 1);
        mask = size - 1;
        inputs = new double[size];
        samples = Stream.generate(Four::new).limit(size).toArray(Four[]::new);
        jumps = Stream.generate(Four::new).limit(size).toArray(Four[]::new);
        sampledOn = new int[size];
    }

    boolean any() {
        return first < end;
    }

    boolean arrivesOn(int tick) {
        return first < end && sampledOn[first & mask] + delay == tick;
    }

    void issued(int tick, double input) {
        inputs[tick & mask] = input;
    }

    /** Adds a sample, which will move the estimate by {@code jump}. */
    void add(int tick, Four sample, Four jump) {
        sampledOn[end & mask] = tick;
        samples[end & mask].set(sample);
        jumps[end++ & mask].set(jump);
    }

    /** Lets the oldest sample arrive. */
    void arrive(int tick) {
        roll(first++, tick, estimate);
        replan(tick);
    }

    /** Runs the controller τ ticks on from {@link #estimate}, in the steps that the sensor's forecast takes. */
    void replan(int tick) {
        ahead.set(estimate);
        int k = tick;
        if (any()) {
            roll(first, tick, rolled);
            for (; k < sampledOn[first & mask] + delay; k++) {
                model.drive(rolled, model.gain().dot(ahead));
                model.closedLoop().apply(ahead, ahead);
            }
            ahead.set(rolled);
        }
        for (int next = first + 1; k < tick + delay; ) {
            model.closedLoop().apply(ahead, ahead);
            k++;
            if (next < end && sampledOn[next & mask] + delay == k) {
                ahead.add(jumps[next++ & mask]);
            }
        }
    }

    private void roll(int number, int tick, Four into) {
        into.set(samples[number & mask]);
        for (int k = sampledOn[number & mask]; k < tick; k++) {
            model.drive(into, inputs[k & mask]);
        }
    }
}
