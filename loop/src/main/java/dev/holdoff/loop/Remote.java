package dev.holdoff.loop;

import dev.holdoff.loop.radio.Delay;
import dev.holdoff.model.Measurement;
import org.jspecify.annotations.Nullable;

/**
 * What stands between the plant's state and the controller's estimate, besides the channel's drops.
 *
 * @param measurement null if the sensor knows the state
 */
public record Remote(@Nullable Measurement measurement, Delay delay, Compensation compensation) {
    /** The published loop's: the exact state, at once. */
    public static final Remote IDEAL = new Remote(null, Delay.NONE, Compensation.PREDICT);
}
