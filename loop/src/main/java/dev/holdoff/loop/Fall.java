package dev.holdoff.loop;

import dev.holdoff.model.Objective;
import java.util.OptionalLong;

/**
 * Follows one run's size, and says whether it ended far from its set point: far above the envelope, and after staying there. That
 * stands in for a fall where the user has given no {@code plant.fails_when}.
 */
public final class Fall {
    /** A size above this many times the envelope is far from the set point. */
    public static final double FAR = 10;

    /** A run that ends above this many times the envelope fell, however late it left. */
    public static final double GONE = 1000;

    /** The ticks in which the objective's rate brings a size from {@link #GONE} down to the envelope. */
    private final double patience;

    private final double rateSquared;

    /** By how much the last kick has left the size above the envelope. It is given as long to recover as the objective's rate needs. */
    private double slack = 1;

    private long since = -1;
    private long last;
    private boolean gone;

    public Fall(Objective objective) {
        rateSquared = objective.rate() * objective.rate();
        patience = StrictMath.log(GONE) / (-2 * StrictMath.log(objective.rate()));
    }

    /** Takes the next tick. The size of one that overflowed is infinite. */
    public void add(long tick, double size, double envelope, boolean kicked) {
        slack = Math.max(kicked && Double.isFinite(size) ? size / envelope : 1, Math.max(1, slack * rateSquared));
        last = tick;
        gone = !(size <= GONE * slack * envelope);
        if (size <= FAR * slack * envelope) {
            since = -1;
        } else if (since < 0) {
            since = tick;
        }
    }

    /** Returns the tick from which the run has been far from its set point, if it would count as fallen were it to end now. */
    public OptionalLong tick() {
        return since >= 0 && (gone || last - since >= patience) ? OptionalLong.of(since) : OptionalLong.empty();
    }
}
