package dev.holdoff.model;

/**
 * The objective E[size(x[k])] ≤ max(c²ᵏ size(x[0]), B) on every tick, where size(x) = xᵀ W x. Bounds and envelopes are
 * in these units of size. The constructor checks nothing.
 *
 * @param rate c, between 0 and 1: the envelope falls by the factor c² per tick
 * @param bound B, the positive ultimate bound, in units of size
 * @param weight W, symmetric and positive definite
 */
public record Objective(double rate, double bound, Matrix weight) {
    /**
     * {@return the objective for a plant with one state, whose size is x²}
     *
     * @param rate c, between 0 and 1
     * @param bound B, in units of x²
     */
    public static Objective scalar(double rate, double bound) {
        return new Objective(rate, bound, Matrix.scalar(1));
    }

    /**
     * {@return the size xᵀ W x}
     *
     * @param state x, with one entry for each state
     */
    public double size(double[] state) {
        return weight.quadratic(state);
    }

    /**
     * {@return c²ᵗ times a size, in units of size}
     *
     * @param size the size at the start
     * @param ticks t, the ticks since then
     */
    public double decayed(double size, long ticks) {
        // Two factors, since c²ᵗ alone can underflow while the product with a huge size still matters.
        double factor = StrictMath.pow(rate, (double) ticks);
        return size * factor * factor;
    }

    /**
     * {@return the envelope max(c²ᵗ size, B), in units of size}
     *
     * @param size the size at the start
     * @param ticks t, the ticks since then
     */
    public double envelope(double size, long ticks) {
        return Math.max(decayed(size, ticks), bound);
    }

    /**
     * {@return after how many ticks the envelope reaches the bound B, or 0 if it starts there}
     *
     * @param size the size at the start
     */
    public long ticksToBound(double size) {
        if (size <= bound) {
            return 0;
        }
        long ticks = (long) Math.ceil((StrictMath.log(size) - StrictMath.log(bound)) / (-2 * StrictMath.log(rate)));
        // The logarithms can round either way where the envelope meets the bound exactly.
        return decayed(size, ticks) > bound ? ticks + 1 : decayed(size, ticks - 1) <= bound ? ticks - 1 : ticks;
    }
}
