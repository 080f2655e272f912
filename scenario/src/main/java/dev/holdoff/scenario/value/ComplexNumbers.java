package dev.holdoff.scenario.value;

import dev.holdoff.model.Matrix.Eigenvalue;
import dev.holdoff.scenario.yaml.BadValue;
import dev.holdoff.scenario.yaml.Echo;
import dev.holdoff.scenario.yaml.Node;
import java.util.ArrayList;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/** A list of complex numbers, as people, MATLAB, Python, Julia and R write it. */
public final class ComplexNumbers {
    private static final int MAX_LENGTH = 10_000;
    private static final String EXAMPLE = "a list such as [0.9, 0.8+0.1i, 0.8-0.1i]";

    private static final String NUMBER = "(?:\\d++\\.?+\\d*+|\\.\\d++)(?:[eE][+-]?\\d{1,4})?+";
    private static final String IMAGINARY =
            "(?:" + NUMBER + "(?: ?\\* ?1?)?[ijIJ]|1?[ijIJ] ?\\* ?" + NUMBER + "|[ijIJ](?:" + NUMBER + ")?)";
    private static final String END = "(?: |$)";
    private static final Pattern ENTRY = Pattern.compile("(?<real>[+-]?" + NUMBER + ")(?: ?(?<sign>[+±-]) ?(?<part>"
            + IMAGINARY + "))?" + END + "|(?<onlySign>[+±-]?)(?<onlyPart>" + IMAGINARY + ")" + END);
    private static final Pattern UNIT = Pattern.compile("^1?[ijIJ] ?\\* ?| ?\\* ?1?[ijIJ]$|[ijIJ]");
    private static final Pattern WRAPPING = Pattern.compile("^(?:np\\.|numpy\\.)?array|^ComplexF\\d\\d|[\\[\\]()]");
    private static final Pattern SPACED = Pattern.compile("(?<=[\\d.]) ([+-]) (" + NUMBER + "(?:im|[ij]))\\b");
    private static final Pattern JULIA_UNIT = Pattern.compile("(?<![A-Za-z])im\\b");
    private static final Pattern ZERO_PART = Pattern.compile("(?<=[\\d.])[+-]0++\\.?0*+(?:[eE][+-]?0++)?[ij]\\b");
    private static final Pattern BRACKETED = Pattern.compile("\\(([+-]?" + NUMBER + ")\\)");

    private ComplexNumbers() {}

    /** Reads the list. An entry with ± gives two numbers. */
    public static List<Eigenvalue> read(Node node) {
        List<Eigenvalue> numbers = new ArrayList<>();
        int length = 0;
        for (Node item : node.items()) {
            length += item.requireText(EXAMPLE).length();
            if (length > MAX_LENGTH) {
                throw new BadValue(node, "this list is longer than the limit of " + MAX_LENGTH + " characters");
            }
            String text = JULIA_UNIT.matcher(item.text()).replaceAll("i");
            if (!(node instanceof Node.Sequence)) {
                text = PrintedMatrix.of(new Node.Scalar(item.where(), text)).text();
            }
            for (String piece : WRAPPING.matcher(text).replaceAll(" ").split("[,;\\n]", -1)) {
                readPiece(item, piece.strip().replaceAll("\\s+", " "), numbers);
            }
        }
        return List.copyOf(numbers);
    }

    /** Respells what programs print: each complex number as one word, and as a real one if its imaginary part is 0. */
    public static String plain(String text) {
        String joined =
                JULIA_UNIT.matcher(SPACED.matcher(text).replaceAll("$1$2")).replaceAll("i");
        String real = ZERO_PART.matcher(joined).replaceAll("");
        // NumPy puts a complex number in brackets.
        return real.equals(joined) ? real : BRACKETED.matcher(real).replaceAll("$1");
    }

    /** Spells a list so that it reads back to the same bits. */
    public static String spell(List<Eigenvalue> numbers) {
        return numbers.stream().map(ComplexNumbers::spell).collect(Collectors.joining(", ", "[", "]"));
    }

    public static String spell(Eigenvalue number) {
        String real = ResolvedText.numbers(number.real());
        return number.imaginary() == 0
                ? real
                : real + (number.imaginary() > 0 ? "+" : "-") + ResolvedText.numbers(Math.abs(number.imaginary()))
                        + "i";
    }

    private static void readPiece(Node item, String text, List<Eigenvalue> numbers) {
        Matcher entry = ENTRY.matcher(text);
        for (int at = 0; at < text.length(); at = entry.end()) {
            if (!entry.region(at, text.length()).lookingAt()) {
                throw new BadValue(item, "expected " + EXAMPLE + ", but found " + Echo.quoted(text.substring(at)));
            }
            boolean hasReal = entry.group("real") != null;
            double real = hasReal ? Double.parseDouble(entry.group("real")) + 0.0 : 0;
            String sign = entry.group(hasReal ? "sign" : "onlySign");
            double size = imaginary(entry.group(hasReal ? "part" : "onlyPart"));
            if (!Double.isFinite(real) || !Double.isFinite(size)) {
                throw BadValue.expected("finite numbers", item);
            }
            numbers.add(new Eigenvalue(real, "-".equals(sign) ? 0 - size : size));
            if ("±".equals(sign)) {
                numbers.add(new Eigenvalue(real, 0 - size));
            }
        }
    }

    private static double imaginary(@Nullable String part) {
        if (part == null) {
            return 0;
        }
        String digits = UNIT.matcher(part).replaceFirst("");
        return digits.isEmpty() ? 1 : Double.parseDouble(digits);
    }
}
