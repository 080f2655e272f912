package dev.holdoff.model;

/**
 * The objective E[size(x[k])] ≤ max(c²ᵏ size(x[0]), B) on every tick, where size(x) = xᵀ W x.
 *
 * @param rate c
 * @param bound B
 * @param weight W
 */
public record Objective(double rate, double bound, Matrix weight) {
    /** Returns the objective for a plant with one state, whose size is x². */
    public static Objective scalar(double rate, double bound) {
        return new Objective(rate, bound, Matrix.scalar(1));
    }

    public double size(double[] state) {
        return weight.quadratic(state);
    }

    /** Returns c²ᵗ times the size. */
    public double decayed(double size, long ticks) {
        // Two factors, since c²ᵗ alone can underflow while the product with a huge size still matters.
        double factor = StrictMath.pow(rate, (double) ticks);
        return size * factor * factor;
    }

    /** Returns the envelope some ticks after the state had the given size. */
    public double envelope(double size, long ticks) {
        return Math.max(decayed(size, ticks), bound);
    }

    /** Returns the first tick on which the envelope that starts from the given size is down at the bound. */
    public long ticksToBound(double size) {
        if (size <= bound) {
            return 0;
        }
        long ticks = (long) Math.ceil((StrictMath.log(size) - StrictMath.log(bound)) / (-2 * StrictMath.log(rate)));
        // The logarithms can round either way where the envelope meets the bound exactly.
        return decayed(size, ticks) > bound ? ticks + 1 : decayed(size, ticks - 1) <= bound ? ticks - 1 : ticks;
    }
}
