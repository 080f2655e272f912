package dev.holdoff.loop.step;

import static dev.holdoff.model.batch.VectorBatch.ALL;

import dev.holdoff.loop.Experiment;
import dev.holdoff.loop.InputLimits;
import dev.holdoff.loop.LateInput;
import dev.holdoff.loop.radio.ActuatorLink;
import dev.holdoff.model.batch.RunSet;
import dev.holdoff.model.batch.VectorBatch;
import org.jspecify.annotations.Nullable;

/** Applies the controller's input to the plant, or a stand-in where that is missing, within its limits. */
final class Actuator {
    private final LateInput lateInput;
    private final InputLimits limits;
    private final boolean limited;
    private final VectorBatch applied;
    private final double[] zero;
    private final RunSet clamped;
    private final @Nullable ActuatorLink link;
    private final RunSet lost;
    private final @Nullable HeldPlan plan;

    Actuator(Experiment experiment, ControlLaw law, @Nullable ActuatorLink link, int runs) {
        this.link = link;
        lateInput = experiment.run().lateInput();
        limits = experiment.regulation().limits();
        limited = limits.any();
        zero = new double[experiment.design().plant().inputs()];
        applied = new VectorBatch(zero.length, runs);
        clamped = new RunSet(runs);
        lost = new RunSet(runs);
        plan = link != null && lateInput == LateInput.PLANNED ? new HeldPlan(experiment, law, runs) : null;
    }

    /** Lets this tick's packet cross the link to the actuator, and returns the runs in which it is lost. */
    RunSet listen() {
        if (link != null) {
            link.cross(lost);
        }
        return lost;
    }

    /** Returns the runs in which the link lost the last packet. */
    RunSet lost() {
        return lost;
    }

    /** Returns the input in force, which the next tick overwrites. */
    VectorBatch applied() {
        return applied;
    }

    /**
     * Ends a tick with its input, or with a planned one.
     *
     * @param estimate the controller's x̂⁺, for an answer that leaves it out because it follows from the last sample
     */
    void take(ControlInput answer, VectorBatch estimate) {
        if (answer.missing().size() == 0) {
            applied.set(answer.input(), ALL);
        } else {
            for (int run = 0; run < applied.runs(); run++) {
                if (!answer.missing().contains(run)) {
                    applied.set(answer.input(), run);
                } else if (lateInput == LateInput.ZERO) {
                    applied.set(zero, run);
                }
            }
        }
        if (plan != null) {
            plan.follow(answer.missing(), answer.hasEstimate() ? answer.estimate() : estimate, applied);
        }
        if (limited) {
            limits.clamp(applied, ALL, clamped);
        }
    }

    /** Adds 1 to the total of each run, but for some, in which an entry of the input is at one of its limits. */
    void countSaturated(RunSet except, int[] totals) {
        for (int run = 0; limited && run < applied.runs(); run++) {
            totals[run] += limits.reachedBy(applied.vector(run)) && !except.contains(run) ? 1 : 0;
        }
    }
}
