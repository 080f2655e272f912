package dev.holdoff.scenario.value;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.fasterxml.jackson.core.io.NumberOutput;
import dev.holdoff.model.Matrix;
import java.nio.ByteBuffer;
import java.time.Duration;
import java.util.ArrayDeque;
import java.util.Arrays;
import java.util.Deque;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.apache.commons.codec.digest.DigestUtils;

/**
 * Lays out a resolved scenario. Only users' own text needs quoting. Whatever is written also
 * gets a digest for the handshake, by the recipe in docs/protocol.md, unless it is written {@link #locally}.
 */
public final class ResolvedText {
    private final StringBuilder text = new StringBuilder("version: " + FormatVersion.CURRENT + "\n");
    private final Map<String, Long> agreed = new LinkedHashMap<>();
    private final Deque<String> path = new ArrayDeque<>();
    private boolean local;
    private String margin = "";
    private boolean hidden;

    /** The values that stand in the text in place of their numbers, until they have been written. */
    private final Map<String, String> typed;

    /** Takes the YAML of values that follow from others, by their keys' paths. Their digests are still those of their numbers. */
    public ResolvedText(Map<String, String> typed) {
        this.typed = new LinkedHashMap<>(typed);
    }

    public ResolvedText section(String name) {
        // A section leaves out a key whose number is its default, but a formula may come to give another.
        String prefix = pathOf("");
        List.copyOf(typed.keySet()).stream()
                .filter(key -> key.startsWith(prefix))
                .forEach(key -> asTyped(key.substring(prefix.length()), ""));
        text.append(name).append(":\n");
        path.clear();
        path.add(name);
        return this;
    }

    /** Writes a time, or whatever {@link #word} spells. */
    public void value(String key, Object value) {
        if (value instanceof Duration time) {
            times(key, List.of(time));
        } else if (value instanceof Double number) {
            numberOrList(key, number);
        } else {
            line(key + ": " + word(value));
            // A peer has no plugin to ask, and so knows its name only as the user typed it.
            agreeOn(key, word(value).toLowerCase(Locale.ROOT).replace('_', '-'));
        }
    }

    /** Spells a choice, a number, a flag or a text. Digests and stored files rest on it, so no other class's toString is trusted. */
    public static String word(Object value) {
        if (value instanceof Enum<?> choice) {
            return Words.of(choice);
        } else if (value instanceof Double number) {
            return digits(number);
        } else if (value instanceof String
                || value instanceof Integer
                || value instanceof Long
                || value instanceof Boolean) {
            return value.toString();
        }
        throw new IllegalArgumentException(
                "no spelling is fixed for a " + value.getClass().getName());
    }

    /** Writes a user's text, on which the processes need not agree. It must be on one line. */
    public void text(String key, String value) {
        line(key(key) + ": " + quoted(value));
    }

    /** Takes the digest of a text for a key, and writes nothing. */
    public void agreeOn(String key, String value) {
        agree(key, value.getBytes(UTF_8));
    }

    /** Writes a list of such texts, unless it is empty. */
    public void texts(String key, List<String> values) {
        if (!values.isEmpty()) {
            line(key + ": "
                    + bracketed(values.stream().map(ResolvedText::quoted).toList()));
        }
    }

    /** Spells a user's name as a key. */
    public static String key(String name) {
        return name.matches("[A-Za-z_]\\w*") ? name : quoted(name);
    }

    public static String quoted(String text) {
        return "'" + text.replace("'", "''") + "'";
    }

    /** Writes one time by itself, and several as a list. */
    public void times(String key, List<Duration> values) {
        String spelled = values.stream().map(Durations::format).collect(Collectors.joining(", "));
        line(key + ": " + (values.size() == 1 ? spelled : "[" + spelled + "]"));
        agreeOn(
                key,
                values.stream().map(value -> Long.toString(value.toNanos())).collect(Collectors.joining(",")));
    }

    public void numberOrList(String key, double... values) {
        spelled(key, numbers(values), values);
    }

    /** Writes a list, whose entries may be infinite. */
    public void list(String key, double[] values) {
        spelled(key, bracketed(values).replace("Infinity", "inf"), values);
    }

    public void matrix(String key, Matrix matrix) {
        List<String> rows = IntStream.range(0, matrix.rows())
                .mapToObj(i -> bracketed(matrix.row(i)))
                .toList();
        if (!asTyped(key, bracketed(rows))) {
            line(key + ":");
            rows.forEach(row -> line("  - " + row));
        }
        agree(key, bytes(matrix.entries()));
    }

    public void numberOrMatrix(String key, Matrix matrix) {
        if (matrix.rows() == 1 && matrix.columns() == 1) {
            numberOrList(key, matrix.get(0, 0));
        } else {
            matrix(key, matrix);
        }
    }

    /** Writes a key as it was typed, with its numbers as a comment. Returns false if it has no such text. */
    public boolean asTyped(String key, String numbers) {
        String value = hidden ? null : typed.remove(pathOf(key));
        if (value != null) {
            line(key + ": " + value + (numbers.isEmpty() ? "" : " # " + numbers));
        }
        return value != null;
    }

    private void spelled(String key, String numbers, double[] values) {
        if (!asTyped(key, numbers)) {
            line(key + ": " + numbers);
        }
        agree(key, bytes(values));
    }

    private String pathOf(String key) {
        return String.join(".", path) + "." + key;
    }

    public void group(String key, Runnable contents) {
        line(key + ":");
        path.addLast(key);
        contents.run();
        path.removeLast();
    }

    /** Writes keys on which the processes need not agree. */
    public void locally(Runnable contents) {
        boolean before = local;
        local = true;
        contents.run();
        local = before;
    }

    /** Takes the digests of values that follow from others, and writes nothing. */
    public void derived(Runnable contents) {
        hidden = true;
        contents.run();
        hidden = false;
    }

    /** Writes a value that follows from others as a comment, so that it goes on following them. */
    public void implied(Runnable contents, String remark) {
        margin = "# ";
        contents.run();
        margin = "";
        text.insert(text.length() - 1, " # " + remark);
    }

    /** Returns the digest of each key's value. */
    public Map<String, Long> digests() {
        return new LinkedHashMap<>(agreed);
    }

    /** Returns the first 8 bytes of the SHA-256. */
    public static long digest(byte[] value) {
        return ByteBuffer.wrap(DigestUtils.sha256(value)).getLong();
    }

    /** Spells one number by itself, and several as a list. */
    public static String numbers(double... values) {
        return values.length == 1 ? digits(values[0]) : bracketed(values);
    }

    private void agree(String key, byte[] value) {
        if (!local) {
            agreed.put(pathOf(key), digest(value));
        }
    }

    public void line(String line) {
        if (!hidden) {
            text.append("  ".repeat(path.size())).append(margin).append(line).append('\n');
        }
    }

    private static byte[] bytes(double[] values) {
        ByteBuffer bytes = ByteBuffer.allocate(values.length * Double.BYTES);
        // Adding zero turns −0 into 0.
        Arrays.stream(values).forEach(value -> bytes.putDouble(value + 0.0));
        return bytes.array();
    }

    /** Spells a list of entries that are spelled already. */
    public static String bracketed(List<String> entries) {
        return "[" + String.join(", ", entries) + "]";
    }

    private static String bracketed(double[] values) {
        return bracketed(Arrays.stream(values).mapToObj(ResolvedText::digits).toList());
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
