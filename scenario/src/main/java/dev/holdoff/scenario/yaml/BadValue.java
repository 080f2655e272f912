package dev.holdoff.scenario.yaml;

/** Thrown by the reader of a value. The {@link Field} that called it adds the key and carries on. */
public final class BadValue extends RuntimeException {
    private final Location where;

    public BadValue(Node node, String message) {
        super(message, null, false, false);
        where = node.where();
    }

    public static BadValue expected(String right, Node found) {
        return new BadValue(found, "expected " + right + ", but found " + found.describe());
    }

    Location where() {
        return where;
    }
}
