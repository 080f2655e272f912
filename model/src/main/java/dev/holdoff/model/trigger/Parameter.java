package dev.holdoff.model.trigger;

import org.jspecify.annotations.Nullable;

/**
 * A setting of a built-in policy, which is a key of a scenario's section {@code trigger}.
 *
 * @param <T> the type of its value
 */
public sealed interface Parameter<T> {
    /** Returns its key. */
    String key();

    /** Returns its value where none is given, or null if the policy needs one. */
    @Nullable
    T byDefault();

    /** Returns this parameter with a value. */
    default Argument<T> is(T value) {
        return new Argument<>(this, value);
    }

    /** A whole number from 1 to {@code most}. */
    record Count(String key, int most, @Nullable Integer byDefault) implements Parameter<Integer> {}

    /** A number of 0 or more, which has no default. */
    record Level(String key) implements Parameter<Double> {
        @Override
        public @Nullable Double byDefault() {
            return null;
        }
    }

    /** One of the constants of an enumeration. */
    record Choice<E extends Enum<E>>(String key, E byDefault) implements Parameter<E> {}

    /** A parameter with its value. */
    record Argument<T>(Parameter<T> parameter, T value) {}

    /** A value for each of a policy's parameters. */
    interface Values {
        /** Returns the value of one. */
        <T> T get(Parameter<T> parameter);
    }
}
