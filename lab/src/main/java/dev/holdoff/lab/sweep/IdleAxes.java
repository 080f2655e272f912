package dev.holdoff.lab.sweep;

import dev.holdoff.loop.Experiment;
import dev.holdoff.loop.LateInput;
import dev.holdoff.loop.Remote;
import dev.holdoff.loop.event.Event;
import dev.holdoff.loop.medium.Network;
import dev.holdoff.loop.step.Plan;
import dev.holdoff.scenario.yaml.ScenarioException;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** Finds the varied keys that change nothing in a simulation, such as a threshold under the look-ahead policy. */
final class IdleAxes {
    /** A larger grid is judged on this many of its points, drawn with a fixed seed. */
    private static final int MOST_POINTS = 200;

    private IdleAxes() {}

    static List<String> warnings(Sweep sweep) {
        List<String> warnings = new ArrayList<>();
        int stride = sweep.grid().size();
        for (Axis axis : sweep.grid().axes()) {
            stride /= axis.values().size();
            if (axis.values().stream().distinct().count() > 1
                    && idle(sweep, stride, axis.values().size())) {
                warnings.add("--vary " + axis.key() + " has no effect"
                        + (axis.key().startsWith("trigger.") ? " under this trigger.policy" : " on a simulation")
                        + ", so its values all give the same figures");
            }
        }
        return warnings;
    }

    /** Compares each point with the next one along the axis, on which neighbours lie {@code stride} points apart. */
    private static boolean idle(Sweep sweep, int stride, int values) {
        int size = sweep.grid().size();
        int[] points = (size <= MOST_POINTS
                        ? IntStream.range(0, size)
                        : new SplittableRandom(1).ints(MOST_POINTS, 0, size))
                .toArray();
        return Arrays.stream(points).anyMatch(point -> simulated(sweep, point).isPresent())
                && Arrays.stream(points).allMatch(point -> {
                    boolean last = point / stride % values == values - 1;
                    return simulated(sweep, point)
                            .equals(simulated(sweep, last ? point - (values - 1) * stride : point + stride));
                });
    }

    private static Optional<List<Object>> simulated(Sweep sweep, int point) {
        try {
            Network network = sweep.scenario(point).network();
            return Optional.of(List.of(
                    network.access(),
                    network.slots(),
                    network.loops().stream().map(IdleAxes::simulated).toList()));
        } catch (ScenarioException invalid) {
            return Optional.empty();
        }
    }

    /** Returns all that a loop's figures depend on. What does not matter to this loop is null. */
    private static List<@Nullable Object> simulated(Experiment experiment) {
        Remote remote = experiment.remote();
        Duration period = experiment.run().period();
        boolean varies = !remote.delay().fixed(period)
                || experiment.events().stream().anyMatch(Event.AddedDelay.class::isInstance);
        LateInput onLoss = experiment.links().losesInputs() ? experiment.run().lateInput() : null;
        return Arrays.<@Nullable Object>asList(
                experiment.design(),
                experiment.plant(),
                experiment.regulation(),
                experiment.tracking(),
                experiment.load(),
                experiment.links(),
                onLoss,
                onLoss == LateInput.PLANNED ? Plan.horizon(experiment) : 0,
                experiment.policy(),
                experiment.events(),
                experiment.lastTick(),
                experiment.run().seed(),
                remote.measurement(),
                experiment.delayTicks(),
                experiment.delays() ? remote.compensation() : null,
                varies ? List.of(remote.delay(), period) : null);
    }
}
