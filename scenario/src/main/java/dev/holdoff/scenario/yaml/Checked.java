package dev.holdoff.scenario.yaml;

import static java.util.Objects.requireNonNull;

import java.util.Collection;
import java.util.List;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/**
 * What came of reading a key or a part of a scenario. A reader stops at its first problem, and so does any reader that asks for
 * its result. All others go on, so that a user sees every independent problem at once.
 *
 * @param value null if it is absent or wrong
 */
public record Checked<T>(@Nullable T value, boolean valid) {
    /** Ends a reader whose problem is among the {@link Problems} already. */
    public static final class Reported extends RuntimeException {
        public Reported() {
            super(null, null, false, false);
        }
    }

    /** Runs a reader, which returns null for what is absent. */
    public static <T> Checked<T> attempt(Supplier<@Nullable T> reader) {
        try {
            return new Checked<>(reader.get(), true);
        } catch (Reported e) {
            return new Checked<>(null, false);
        }
    }

    /** Checks every item, and then ends the calling reader if any was wrong. */
    public static <T> void each(Collection<T> items, Consumer<T> check) {
        boolean valid = true;
        for (T item : items) {
            try {
                check.accept(item);
            } catch (Reported e) {
                valid = false;
            }
        }
        if (!valid) {
            throw new Reported();
        }
    }

    /** The same for checks of different kinds. */
    public static void all(Runnable... checks) {
        each(List.of(checks), Runnable::run);
    }

    /** Returns the value, or null if it is absent. If it is wrong, the calling reader ends. */
    public @Nullable T find() {
        if (!valid) {
            throw new Reported();
        }
        return value;
    }

    /** Like {@link #find}, for a value that cannot be absent. */
    public T get() {
        return requireNonNull(find());
    }

    /** Returns the value, or another if it is absent or wrong. */
    public T orElse(T other) {
        return value == null ? other : value;
    }

    /** Reads on from the value, if there is one. */
    public <U> Checked<U> map(Function<T, @Nullable U> reader) {
        return attempt(() -> find() == null ? null : reader.apply(get()));
    }
}
