package dev.holdoff.scenario.yaml;

import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.function.UnaryOperator;
import java.util.stream.Stream;

/** A piece of a parsed document. Scalars stay text until a key's reader says what they should be. */
public sealed interface Node {
    int MAX_VALUE_LENGTH = 400;

    Location where();

    /** Returns what a message calls this value. */
    String describe();

    /** Returns the text, or none if this is no scalar. */
    default String text() {
        return "";
    }

    /** Returns the text, or none if it is too long to be one value. */
    default String shortText() {
        return text().length() <= MAX_VALUE_LENGTH ? text() : "";
    }

    /** Returns the text, and refuses a node without any as not what is expected. */
    default String requireText(String expected) {
        if (text().isEmpty()) {
            throw BadValue.expected(expected, this);
        }
        return text();
    }

    /** Returns the items of a list. Any other value is its own only item. */
    default List<Node> items() {
        return List.of(this);
    }

    /** Returns the entries of a group, or none. */
    default List<Entry> entries() {
        return List.of();
    }

    /** Returns the value under a key, or under a key inside that, unless it is left out or null. */
    default Optional<Node> get(String... path) {
        Stream<Node> found = Stream.of(this);
        for (String key : path) {
            found = found.flatMap(node -> node.entries().stream())
                    .filter(entry -> entry.key().equals(key))
                    .map(Entry::value);
        }
        return found.filter(node -> !node.isNull()).findFirst();
    }

    /** Returns whether nothing was written here. */
    default boolean isBlank() {
        return this instanceof Scalar scalar && scalar.text().isEmpty();
    }

    /** Returns whether this is an explicit null, which counts as leaving the key out. */
    default boolean isNull() {
        return text().equalsIgnoreCase("null") || text().equals("~");
    }

    /**
     * A single value.
     *
     * @param tight whether only one character, such as a comma, parts it from the scalar before it
     */
    record Scalar(Location where, String text, boolean quoted, boolean tight) implements Node {
        public Scalar(Location where, String text) {
            this(where, text, false, false);
        }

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

        public Sequence map(UnaryOperator<Node> change) {
            return new Sequence(where, items.stream().map(change).toList(), bracketed);
        }
    }

    /** Keys and values in the order written, repeats included. */
    record Mapping(Location where, List<Entry> entries) implements Node {
        @Override
        public String describe() {
            return "a group of keys";
        }

        public Mapping filter(Predicate<Entry> keep) {
            return new Mapping(where, entries.stream().filter(keep).toList());
        }

        /** Returns this group with a new value for each entry. */
        public Mapping map(Function<Entry, Node> value) {
            return new Mapping(
                    where,
                    entries.stream()
                            .map(entry -> new Entry(entry.where, entry.key, value.apply(entry)))
                            .toList());
        }
    }

    record Entry(Location where, String key, Node value) {}
}
