package dev.holdoff.live;

import dev.holdoff.loop.Compensation;
import dev.holdoff.loop.Experiment;
import dev.holdoff.node.Feature;
import java.util.List;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** What a scenario's keys ask of the peers. */
public final class Features {
    private Features() {}

    /** Returns those that any of the loops has. A peer that cannot serve one loop must join none. */
    public static Set<Feature> of(List<Experiment> loops) {
        return Stream.of(Feature.values())
                .filter(feature -> loops.stream().anyMatch(loop -> has(loop, feature)))
                .collect(Collectors.toUnmodifiableSet());
    }

    private static boolean has(Experiment experiment, Feature feature) {
        return switch (feature) {
            case DELAY -> !experiment.remote().delay().none();
            case NO_COMPENSATION -> experiment.remote().compensation() == Compensation.NONE;
            case PLANNED_INPUTS -> experiment.run().plans();
            case REAL_LATENCY -> experiment.run().distant();
            case IMPERFECT_FEEDBACK -> experiment.links().hidesState();
            case FILTER -> experiment.remote().measurement() != null;
            case INPUT_LIMITS -> experiment.regulation().limits().any();
            case SETPOINT -> !experiment.regulation().setpoint().isZero();
            case INTEGRAL_ACTION -> experiment.tracking() != null;
            case MEDIUM -> experiment.share() != null;
            case ADDED_DELAY, SETPOINT_CHANGE -> false;
        };
    }
}
