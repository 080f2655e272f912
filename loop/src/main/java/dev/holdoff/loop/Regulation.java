package dev.holdoff.loop;

import dev.holdoff.loop.equations.Expression;
import dev.holdoff.model.Plant;
import org.jspecify.annotations.Nullable;

/**
 * Where the controller holds the plant, and with what means. The design's own state and input are measured from the set point.
 *
 * @param setpoint that of tick 0
 * @param failsWhen null unless the user has said what a fall is: a condition whose first slots are the true state, and which
 *     reads no other but the time
 */
public record Regulation(
        Setpoint setpoint, InputLimits limits, @Nullable Expression failsWhen) {
    public Regulation(Setpoint setpoint, InputLimits limits) {
        this(setpoint, limits, null);
    }

    /** Returns the published loop's: to zero, without limits. */
    public static Regulation toZero(Plant plant) {
        return new Regulation(Setpoint.zero(plant), InputLimits.none(plant.inputs()));
    }

    /** Returns whether the control law is simply u = L x̂⁺. */
    public boolean plain() {
        return setpoint.isZero() && !limits.any();
    }
}
