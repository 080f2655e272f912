package dev.holdoff.live;

import dev.holdoff.loop.Compensation;
import dev.holdoff.loop.Experiment;
import dev.holdoff.node.Feature;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;

/** What a scenario's keys ask of the peers. */
public final class Features {
    private Features() {}

    public static Set<Feature> of(Experiment experiment) {
        Map<Feature, Boolean> used = Map.of(
                Feature.DELAY,
                !experiment.remote().delay().none(),
                Feature.NO_COMPENSATION,
                experiment.remote().compensation() == Compensation.NONE,
                Feature.PLANNED_INPUTS,
                experiment.run().plans(),
                Feature.REAL_LATENCY,
                experiment.run().distant(),
                Feature.FILTER,
                experiment.remote().measurement() != null,
                Feature.INPUT_LIMITS,
                experiment.regulation().limits().any(),
                Feature.SETPOINT,
                !experiment.regulation().setpoint().isZero());
        return used.keySet().stream()
                .filter(feature -> used.getOrDefault(feature, false))
                .collect(Collectors.toUnmodifiableSet());
    }
}
