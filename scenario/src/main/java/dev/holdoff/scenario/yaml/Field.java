package dev.holdoff.scenario.yaml;

import static dev.holdoff.scenario.yaml.Checked.attempt;

import java.util.List;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/** One key of a section, given or not. Reading it reports what is wrong. */
public record Field(String path, Location where, @Nullable Node value, boolean required, Problems problems) {
    /** Makes a field of a value that stands in no section. */
    public Field(String path, Node value, Problems problems) {
        this(path, value.where(), value, true, problems);
    }

    public boolean given() {
        return value != null;
    }

    /** Reads the value, with a reader that throws {@link BadValue}. */
    public <T> Checked<T> read(Function<Node, @Nullable T> reader) {
        return read(reader, null);
    }

    public <T> Checked<T> read(Function<Node, @Nullable T> reader, @Nullable T byDefault) {
        return attempt(() -> {
            if (value == null && required) {
                throw refuse("this key is missing, and has no default; add it");
            } else if (value == null) {
                return byDefault;
            }
            try {
                return reader.apply(value);
            } catch (BadValue e) {
                problems.add(e.where == null ? value.where() : e.where, path, String.valueOf(e.getMessage()));
                throw new Checked.Reported();
            }
        });
    }

    /** Returns a node inside the value, such as an item of a list, to be read by itself. */
    public Field part(Node part) {
        return new Field(path, part, problems);
    }

    /**
     * Reads a group of keys. An optional one that is absent is read as empty. The reader must ask for all its keys before a problem
     * can end it, since any other is reported as unknown.
     */
    public <T> Checked<T> section(Function<Section, @Nullable T> reader) {
        Checked<List<Node.Entry>> written = read(Field::entries, List.of());
        return written.map(entries -> {
            Section section = new Section(path, where, entries, problems);
            try {
                return reader.apply(section);
            } finally {
                section.reportUnknownKeys();
            }
        });
    }

    /** Reports a problem, and returns what the reader throws to end with it. */
    public Checked.Reported refuse(@Nullable String text) {
        problem(String.valueOf(text));
        return new Checked.Reported();
    }

    /** Reports the key if it is given. */
    public void forbid(String why) {
        if (given()) {
            problem(why);
        }
    }

    public void problem(String text) {
        problems.add(where, path, text);
    }

    public void warn(String text) {
        problems.warn(where, path, text);
    }

    private static List<Node.Entry> entries(Node node) {
        if (!(node instanceof Node.Mapping) && !node.isBlank()) {
            throw BadValue.expected("indented lines of the form 'key: value'", node);
        }
        return node.entries();
    }
}
