package dev.holdoff.model.trigger;

import java.util.List;
import java.util.function.DoubleFunction;
import java.util.stream.IntStream;

/**
 * The one number by which a policy trades packets for performance, and the values of it that tuning starts from.
 *
 * @param name what results call this search
 * @param ladder coarse values, from the one that should send least to the one that should send most. Tuning goes past either
 *     end of real values if it must, but keeps within whole ones.
 * @param whole whether values are whole numbers
 * @param policy makes the policy for a value
 */
public record Search(String name, List<Double> ladder, boolean whole, DoubleFunction<Policy> policy) {
    /** Returns a search over real values that fall from {@code first} by a factor of √2 on each step. */
    static Search falling(String name, double first, int steps, DoubleFunction<Policy> policy) {
        return new Search(
                name,
                IntStream.rangeClosed(0, steps)
                        .mapToObj(step -> first * StrictMath.pow(2, -0.5 * step))
                        .toList(),
                false,
                policy);
    }
}
