package dev.holdoff.scenario;

import com.fasterxml.jackson.core.io.NumberOutput;
import dev.holdoff.model.Matrix;
import java.util.Arrays;
import java.util.stream.Collectors;

/** Lays out a resolved scenario. It is given only numbers and plain words, so nothing needs quoting. */
final class YamlText {
    private final StringBuilder text = new StringBuilder();
    private int depth = 1;

    YamlText(int version) {
        text.append("version: ").append(version).append('\n');
    }

    YamlText section(String name) {
        text.append(name).append(":\n");
        return this;
    }

    void word(String key, String value) {
        line(key + ": " + value);
    }

    void number(String key, double value) {
        word(key, digits(value));
    }

    void whole(String key, long value) {
        word(key, Long.toString(value));
    }

    void list(String key, double[] values) {
        word(key, bracketed(values));
    }

    void matrix(String key, Matrix matrix) {
        line(key + ":");
        for (int i = 0; i < matrix.rows(); i++) {
            line("  - " + bracketed(matrix.row(i)));
        }
    }

    void item(String item) {
        line("- " + item);
    }

    /** Spells one number by itself, and several as a list. */
    static String numbers(double[] values) {
        return values.length == 1 ? digits(values[0]) : bracketed(values);
    }

    void numberOrMatrix(String key, Matrix matrix) {
        if (matrix.rows() == 1 && matrix.columns() == 1) {
            number(key, matrix.get(0, 0));
        } else {
            matrix(key, matrix);
        }
    }

    void group(String key, Runnable contents) {
        line(key + ":");
        depth++;
        contents.run();
        depth--;
    }

    void comment(String comment) {
        line("# " + comment);
    }

    private void line(String line) {
        text.append("  ".repeat(depth)).append(line).append('\n');
    }

    private static String bracketed(double[] values) {
        return Arrays.stream(values).mapToObj(YamlText::digits).collect(Collectors.joining(", ", "[", "]"));
    }

    /** The shortest digits that read back to the same bits. Those of Double.toString depend on the JDK's version. */
    private static String digits(double value) {
        return NumberOutput.toString(value, true);
    }

    @Override
    public String toString() {
        return text.toString();
    }
}
