package dev.holdoff.loop.medium;

import dev.holdoff.model.Channel;
import dev.holdoff.model.Turns;
import org.jspecify.annotations.Nullable;

/**
 * One loop's place on a shared medium.
 *
 * @param turns its turns under the base schedule, or null under random access, which has none
 * @param priority null unless the medium goes by priorities and can deny a turn or grant a tick that is none
 * @param loops how many loops share the medium
 * @param burstiest of their channels, the one on which long bursts of losses are likeliest; null unless the medium goes by priorities
 */
public record Share(
        String name,
        @Nullable Turns turns,
        @Nullable Priority priority,
        int loops,
        @Nullable Channel burstiest) {
    /** Returns whether a wish is granted on the loop's turns and on no other tick. */
    public boolean byTurnsAlone() {
        return turns != null && priority == null;
    }
}
