package dev.holdoff.scenario.value;

import dev.holdoff.scenario.yaml.Node;
import java.time.Duration;
import java.util.function.DoublePredicate;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/**
 * The one declaration of a key: how it is read, its default, and how it is written back, which gives its digest too.
 *
 * @param byDefault null if it has none
 */
public record Key<T>(
        String name,
        Function<Node, T> reader,
        Writer<T> writer,
        @Nullable T byDefault) {
    /** Writes a key's value. */
    public interface Writer<T> {
        void write(ResolvedText text, String name, T value);
    }

    public static Key<Long> whole(String name, long least, long most) {
        return new Key<>(name, Numerals.whole(least, most), ResolvedText::whole, null);
    }

    public static Key<Integer> count(String name, int most) {
        return new Key<>(
                name,
                Numerals.whole(1, most).andThen(Long::intValue),
                (text, key, value) -> text.whole(key, value),
                null);
    }

    /** Returns a key for numbers that pass the test, which {@code right} puts into words. */
    public static Key<Double> real(String name, DoublePredicate test, String right) {
        return new Key<>(name, Numerals.real(test, right), ResolvedText::number, null);
    }

    public static Key<Boolean> flag(String name) {
        return new Key<>(name, Words::flag, (text, key, value) -> text.word(key, value.toString()), null);
    }

    public static Key<Duration> time(String name, Duration least, Duration most) {
        return new Key<>(name, Durations.between(least, most), ResolvedText::time, null);
    }

    public static <E extends Enum<E>> Key<E> choice(String name, E byDefault) {
        return new Key<>(
                name,
                Words.oneOf(byDefault.getDeclaringClass()),
                (text, key, value) -> text.word(key, Words.of(value)),
                byDefault);
    }

    public Key<T> orElse(@Nullable T value) {
        return new Key<>(name, reader, writer, value);
    }

    /** Returns this key as one on which the processes of a run need not agree. */
    public Key<T> local() {
        return new Key<>(
                name, reader, (text, key, value) -> text.locally(() -> writer.write(text, key, value)), byDefault);
    }

    public void write(ResolvedText text, T value) {
        writer.write(text, name, value);
    }
}
