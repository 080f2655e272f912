package dev.holdoff.loop.step;

import dev.holdoff.loop.Experiment;
import dev.holdoff.loop.InputLimits;
import dev.holdoff.loop.Setpoint;
import dev.holdoff.model.Design;
import java.util.Arrays;

/** The set point (r, uᵣ) and the limits in u = sat(uᵣ + L (x̂⁺ − r)), as one side of the loop knows them on its present tick. */
final class ControlLaw {
    final Design design;
    final InputLimits limits;
    final double[] state;
    final double[] input;
    private final boolean limited;
    private Setpoint setpoint;
    private boolean plain;

    ControlLaw(Experiment experiment) {
        design = experiment.design();
        limits = experiment.regulation().limits();
        limited = limits.any();
        setpoint = experiment.regulation().setpoint();
        state = setpoint.state().entries();
        input = setpoint.input().entries();
        plain = !limited && setpoint.isZero();
    }

    Setpoint setpoint() {
        return setpoint;
    }

    /** Returns whether the law has always been u = L x̂⁺. */
    boolean plain() {
        return plain;
    }

    /** Returns whether the input had to be cut. */
    boolean limit(double[] wanted) {
        return limited && limits.clamp(wanted);
    }

    @SuppressWarnings("ReferenceEquality") // Comparing the numbers would cost as much as copying them.
    void change(Setpoint to) {
        if (to != setpoint) {
            setpoint = to;
            plain = false;
            Arrays.setAll(state, i -> to.state().get(i, 0));
            Arrays.setAll(input, i -> to.input().get(i, 0));
        }
    }
}
