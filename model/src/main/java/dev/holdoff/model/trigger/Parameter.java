package dev.holdoff.model.trigger;

import org.jspecify.annotations.Nullable;

/**
 * A setting of a built-in policy, which is a key of a scenario's section {@code trigger}.
 *
 * @param <T> the type of its value
 */
public sealed interface Parameter<T> {
    /** {@return its key in the section {@code trigger}} */
    String key();

    /** {@return its value where none is given, or null if the policy needs one} */
    @Nullable
    T byDefault();

    /**
     * {@return this parameter with a value}
     *
     * @param value the value, whose range is not checked here
     */
    default Argument<T> is(T value) {
        return new Argument<>(this, value);
    }

    /**
     * A whole number from 1 to {@code most}.
     *
     * @param key its key
     * @param most the largest value allowed
     * @param byDefault its default, or null if a value must be given
     */
    record Count(String key, int most, @Nullable Integer byDefault) implements Parameter<Integer> {}

    /**
     * A number of 0 or more, which has no default.
     *
     * @param key its key
     */
    record Level(String key) implements Parameter<Double> {
        @Override
        public @Nullable Double byDefault() {
            return null;
        }
    }

    /**
     * One of the constants of an enumeration.
     *
     * @param <E> the enumeration
     * @param key its key
     * @param byDefault its default
     */
    record Choice<E extends Enum<E>>(String key, E byDefault) implements Parameter<E> {}

    /**
     * A parameter with its value.
     *
     * @param <T> the type of the value
     * @param parameter the parameter
     * @param value its value
     */
    record Argument<T>(Parameter<T> parameter, T value) {}

    /** A value for each of a policy's parameters. */
    interface Values {
        /**
         * {@return the value of a parameter}
         *
         * @param <T> the type of the value
         * @param parameter one of the policy's parameters
         */
        <T> T get(Parameter<T> parameter);
    }
}
