package dev.holdoff.scenario.value;

import dev.holdoff.scenario.yaml.Node;
import java.util.function.BiConsumer;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/**
 * The one declaration of a key: how it is read, its default, and how it is written back, which gives its digest too.
 *
 * @param byDefault null if it has none
 */
public record Key<T>(
        String name, Function<Node, T> reader, @Nullable T byDefault, BiConsumer<ResolvedText, T> writer) {
    public Key(String name, Function<Node, T> reader, @Nullable T byDefault) {
        this(name, reader, byDefault, (text, value) -> text.value(name, value));
    }

    public static <E extends Enum<E>> Key<E> choice(String name, E byDefault) {
        return new Key<>(name, Words.oneOf(byDefault.getDeclaringClass()), byDefault);
    }

    /** Returns this key as one on which the processes of a run need not agree. */
    public Key<T> local() {
        return new Key<>(name, reader, byDefault, (text, value) -> text.locally(() -> write(text, value)));
    }

    /** Returns this key for a value that was left out, and follows from others as the remark explains. */
    public Key<T> implied(String remark) {
        return new Key<>(name, reader, byDefault, (text, value) -> text.implied(() -> write(text, value), remark));
    }

    public void write(ResolvedText text, T value) {
        writer.accept(text, value);
    }
}
