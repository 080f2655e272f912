package dev.holdoff.scenario.yaml;

import java.util.List;

/** A piece of a parsed document. Scalars stay text until a key's reader says what they should be. */
public sealed interface Node {
    int MAX_VALUE_LENGTH = 400;

    Location where();

    /** Returns what a message calls this value. */
    String describe();

    /** Returns the text, or none if this is no scalar or too long to be one value. */
    default String shortText() {
        return this instanceof Scalar scalar && scalar.text().length() <= MAX_VALUE_LENGTH ? scalar.text() : "";
    }

    /** Returns whether nothing was written here. */
    default boolean isBlank() {
        return this instanceof Scalar scalar && scalar.text().isEmpty();
    }

    /** Returns whether this is an explicit null, which counts as leaving the key out. */
    default boolean isNull() {
        return this instanceof Scalar scalar
                && (scalar.text().equalsIgnoreCase("null") || scalar.text().equals("~"));
    }

    /**
     * A single value.
     *
     * @param tight whether only one character, such as a comma, parts it from the scalar before it
     */
    record Scalar(Location where, String text, boolean quoted, boolean tight) implements Node {
        @Override
        public String describe() {
            return text.isEmpty() ? "nothing" : Echo.quoted(text);
        }
    }

    /**
     * A list.
     *
     * @param bracketed whether it is written in brackets, rather than with a dash for each item
     */
    record Sequence(Location where, List<Node> items, boolean bracketed) implements Node {
        @Override
        public String describe() {
            return "a list";
        }
    }

    /** Keys and values in the order written, repeats included. */
    record Mapping(Location where, List<Entry> entries) implements Node {
        @Override
        public String describe() {
            return "a group of keys";
        }
    }

    record Entry(Location where, String key, Node value) {}
}
