package dev.holdoff.scenario.yaml;

import java.util.List;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/** One key of a section, given or not. Reading it reports what is wrong, and then returns null. */
public record Field(String path, Location where, @Nullable Node value, boolean required, Problems problems) {
    public boolean given() {
        return value != null;
    }

    /** Returns the value, or null if it is absent or wrong. The reader throws {@link BadValue}. */
    public <T> @Nullable T read(Function<Node, T> reader) {
        if (value == null) {
            if (required) {
                problem("this key is missing, and has no default; add it");
            }
            return null;
        }
        return readPart(value, reader);
    }

    /** Returns the value, the default if it is absent, or null if it is wrong. */
    public <T> @Nullable T read(Function<Node, T> reader, T byDefault) {
        return value == null ? byDefault : readPart(value, reader);
    }

    /** Reads a node inside the value, such as an item of a list. */
    public <T> @Nullable T readPart(Node part, Function<Node, T> reader) {
        try {
            return reader.apply(part);
        } catch (BadValue e) {
            e.report(problems, path);
            return null;
        }
    }

    /** Reads a group of keys. An optional one that is absent is read as empty. */
    public <T> @Nullable T section(Function<Section, @Nullable T> reader) {
        List<Node.Entry> entries = given() || required ? read(Field::entries) : List.of();
        if (entries == null) {
            return null;
        }
        Section section = new Section(path, where, entries, problems);
        T result = reader.apply(section);
        section.reportUnknownKeys();
        return result;
    }

    public void problem(String text) {
        problems.add(where, path, text);
    }

    public void warn(String text) {
        problems.warn(where, path, text);
    }

    private static List<Node.Entry> entries(Node node) {
        if (node instanceof Node.Mapping mapping) {
            return mapping.entries();
        }
        if (node.isBlank()) {
            return List.of();
        }
        throw BadValue.expected("indented lines of the form 'key: value'", node);
    }
}
