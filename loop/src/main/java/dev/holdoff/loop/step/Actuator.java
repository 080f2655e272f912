package dev.holdoff.loop.step;

import dev.holdoff.loop.Experiment;
import dev.holdoff.loop.LateInput;
import dev.holdoff.model.Vectors;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/** Applies the controller's input to the plant, or a stand-in when that is late, within its limits. */
final class Actuator {
    private final LateInput lateInput;
    private final double[] applied;

    private final ControlLaw law;

    Actuator(Experiment experiment, ControlLaw law) {
        this.law = law;
        lateInput = experiment.run().lateInput();
        applied = new double[experiment.design().plant().inputs()];
    }

    /** Returns the input in force, in an array that the next tick overwrites. */
    double[] applied() {
        return applied;
    }

    /** Ends a tick with its input or a planned one, or with null if there is neither. */
    void take(@Nullable ControlInput answer) {
        if (answer != null) {
            Vectors.copy(answer.input(), applied);
        } else if (lateInput == LateInput.ZERO) {
            Arrays.fill(applied, 0);
        }
        law.limit(applied);
    }
}
