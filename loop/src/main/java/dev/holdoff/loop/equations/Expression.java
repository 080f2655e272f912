package dev.holdoff.loop.equations;

import java.util.Collections;
import java.util.LinkedHashSet;
import java.util.Optional;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * An expression that a {@link Scope} has read. It is immutable. A condition is 1 if true and 0 if false, and NaN if a number that it
 * rests on is: whoever evaluates one must look for that, and can ask {@link #fault} for the cause.
 */
public final class Expression {
    /** The two sides of a comparison, for a plot. */
    public record Comparison(Expression left, Expression right) {}

    final Program program;
    final int result;

    private final String text;
    private final Set<String> names;
    private final boolean condition;
    private final @Nullable Comparison comparison;

    Expression(String text, Names read, int result, Parser.@Nullable Comparison top) {
        this.text = text;
        this.result = result;
        program = read.builder.build();
        names = Collections.unmodifiableSet(new LinkedHashSet<>(read.used));
        condition = read.builder.isCondition(result);
        if (top == null) {
            comparison = null;
        } else {
            String left = text.substring(top.first().place() - 1, top.operator().place() - 1);
            String right = text.substring(top.operator().place(), top.end().place() - 1);
            comparison = new Comparison(
                    new Expression(left.strip(), read, top.left(), null),
                    new Expression(right.replaceFirst("^=", "").strip(), read, top.right(), null));
        }
    }

    public String text() {
        return text;
    }

    /** Returns the scope's names that it mentions, also through definitions. A side of a comparison gives those of the whole. */
    public Set<String> names() {
        return names;
    }

    /** Returns whether its value depends on a slot, under whichever name. One that it does not read need not be filled. */
    public boolean reads(int slot) {
        return slot < program.variables && program.neededFor(result).get(slot);
    }

    /** Returns whether it can only be true or false, as a comparison is. */
    public boolean isCondition() {
        return condition;
    }

    /** Returns its first comparison, if it has any. */
    public Optional<Comparison> comparison() {
        return Optional.ofNullable(comparison);
    }

    /** Returns the value once. It allocates, so a tick uses a {@link BatchExpression}. */
    public double valueAt(double[] variables) {
        return program.run(variables)[result];
    }

    /** Says why the value is no finite number, as in "sqrt(-0.1000) is not a finite number". */
    public String fault(double[] variables) {
        return program.fault(program.run(variables), result)
                .map(Throwable::getMessage)
                .orElse("its value is " + valueAt(variables));
    }

    @Override
    public boolean equals(@Nullable Object other) {
        return other instanceof Expression that
                && text.equals(that.text)
                && result == that.result
                && program.equals(that.program);
    }

    @Override
    public int hashCode() {
        return text.hashCode();
    }

    @Override
    public String toString() {
        return text;
    }
}
