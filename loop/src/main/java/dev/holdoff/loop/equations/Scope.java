package dev.holdoff.loop.equations;

import java.util.LinkedHashMap;
import java.util.Map;

/**
 * The names that expressions may use, and the slot of each variable in the array that they are evaluated on.
 *
 * <pre>
 * Scope scope = new Scope();
 * scope.constant("sigma", 0.1);
 * int error = scope.vector("error", 2);
 * int time = scope.scalar("t");
 * Expression rule = scope.parse("abs(error(1)) &gt; sigma*exp(-t)");
 * double holds = rule.valueAt(new double[scope.size()]);
 * </pre>
 *
 * <p>A name keeps the meaning that it was given first. So declare the user's names before the built-in ones, and a state that is
 * called {@code t} hides the time.
 */
public final class Scope {
    /** The entries of a vector lie in consecutive slots. */
    record Vector(int first, int size) {}

    final Map<String, Integer> scalars = new LinkedHashMap<>();
    final Map<String, Vector> vectors = new LinkedHashMap<>();
    final Map<String, Double> constants = new LinkedHashMap<>();
    final Map<String, String> definitions = new LinkedHashMap<>();
    private int size;

    /** Adds a variable, and returns its slot. It gets one even if the name is taken. */
    public int scalar(String name) {
        alias(name, size);
        return size++;
    }

    /** Adds a vector, and returns the slot of its first entry. One with a single entry can be written without an index. */
    public int vector(String name, int entries) {
        alias(name, size, entries);
        size += entries;
        return size - entries;
    }

    /** Gives a slot another name. */
    public void alias(String name, int slot) {
        if (!has(name)) {
            scalars.put(name, slot);
        }
    }

    /** Names consecutive slots as a vector. It may share the name of its only entry, so that an input u is u(1) too. */
    public void alias(String name, int first, int entries) {
        if (!has(name) || (entries == 1 && scalars.getOrDefault(name, -1) == first)) {
            vectors.putIfAbsent(name, new Vector(first, entries));
        }
    }

    public void constant(String name, double value) {
        if (!has(name)) {
            constants.put(name, value);
        }
    }

    /** Names an expression, which may use any name of this scope. It is read when another uses it. */
    public void define(String name, String expression) {
        if (!has(name)) {
            definitions.put(name, expression);
        }
    }

    public boolean has(String name) {
        return scalars.containsKey(name)
                || vectors.containsKey(name)
                || constants.containsKey(name)
                || definitions.containsKey(name);
    }

    /** Returns the number of slots. */
    public int size() {
        return size;
    }

    /**
     * Reads an expression. What is added to the scope later does not change it.
     *
     * @throws EquationException if it cannot be read
     */
    public Expression parse(String text) {
        Names names = new Names(this);
        Parser parser = names.parser("", text);
        int result = parser.parse();
        return new Expression(text, names, result, parser.firstComparison());
    }
}
