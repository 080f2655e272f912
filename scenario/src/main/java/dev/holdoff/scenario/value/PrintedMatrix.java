package dev.holdoff.scenario.value;

import dev.holdoff.scenario.yaml.BadValue;
import dev.holdoff.scenario.yaml.Echo;
import dev.holdoff.scenario.yaml.Node;
import java.util.ArrayList;
import java.util.List;
import java.util.regex.MatchResult;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/**
 * A matrix as NumPy, MATLAB, Octave, Julia or R prints it, reduced to its entries. Other text passes unchanged.
 *
 * @param text the entries, with a row on each line
 * @param mayBeOneRow whether the lines could also be one list that NumPy has wrapped
 * @param caution what the user should know about the precision
 */
record PrintedMatrix(
        String text, boolean mayBeOneRow, @Nullable String caution) {
    private static final Pattern PROMPT = Pattern.compile("(>{1,3}|K>>|julia>|octave(:\\d++)?>|In \\[\\d++]:)( .*+)?");
    private static final Pattern NAME = Pattern.compile("\\A(Out\\[\\d++]:|[A-Za-z_][\\w.]*+ *+=)\\s*+");
    private static final Pattern ELISION = Pattern.compile("\\.\\.\\.|[…⋮⋱⋯]|reached (getOption|'max')");
    private static final Pattern CALL = Pattern.compile(
            "(?:np\\.|numpy\\.)?(?:array|matrix)\\(\\s*+(\\[.*])(?:,\\s*+dtype=[\\w.]++)?\\s*+\\)", Pattern.DOTALL);
    private static final Pattern NESTED = Pattern.compile("\\[\\s*+\\[");
    private static final Pattern INNER_ROW = Pattern.compile("\\G\\s*+\\[([^\\[\\];]*+)]\\s*+,?");

    /** Julia's "2×2 Matrix{Float64}:" and "2-element Vector{Float64}:", and MATLAB's "2×2" and "2×2 single matrix". */
    private static final Pattern SIZE = Pattern.compile("(\\d{1,9})(?:[×x](\\d{1,9})|-element)(?: [A-Za-z].*+)?");

    private static final int NUMPY_LINE_WIDTH = 75;

    PrintedMatrix(String text) {
        this(text, false, null);
    }

    static PrintedMatrix of(Node node) {
        String text =
                NAME.matcher(ComplexNumbers.plain(withoutPrompts(node.text()))).replaceFirst("");
        Matcher elision = ELISION.matcher(text);
        if (elision.find()) {
            throw new BadValue("entries were left out where it says " + Echo.quoted(elision.group())
                    + "; print them all, with A.tolist() in NumPy, print(A) in Julia or mat2str(A) in MATLAB");
        }
        Matcher call = CALL.matcher(text);
        boolean called = call.matches();
        String body = called ? call.group(1) : text;
        if (NESTED.matcher(body).lookingAt()) {
            return new PrintedMatrix(nestedRows(body));
        } else if (called) {
            return new PrintedMatrix(oneLine(body.substring(1, body.length() - 1)));
        } else if (body.startsWith("[") && body.indexOf(']') == body.length() - 1) {
            return bracketed(body);
        }
        List<String> lines =
                body.lines().map(String::strip).filter(line -> !line.isEmpty()).toList();
        Matcher size = SIZE.matcher(lines.isEmpty() ? "" : lines.get(0));
        return size.matches()
                ? sized(size, PrintedTable.read(node.where(), lines.subList(1, lines.size())))
                : PrintedTable.read(node.where(), lines);
    }

    /** Leaves out the command that printed the matrix, and the prompt that follows it. */
    private static String withoutPrompts(String text) {
        int firstEnd = text.indexOf('\n');
        String rest =
                firstEnd > 0 && PROMPT.matcher(text.substring(0, firstEnd)).matches()
                        ? text.substring(firstEnd).strip()
                        : text;
        int lastStart = rest.lastIndexOf('\n') + 1;
        Matcher last = PROMPT.matcher(rest.substring(lastStart).strip());
        return last.matches() && last.group(3) == null
                ? rest.substring(0, lastStart).strip()
                : rest;
    }

    /** Brackets end the rows here, and a long row runs over several lines. */
    private static String nestedRows(String text) {
        String inner = text.substring(1);
        List<String> rows = new ArrayList<>();
        int end = 0;
        for (Matcher row = INNER_ROW.matcher(inner); row.find(); end = row.end()) {
            rows.add(oneLine(row.group(1)));
        }
        String rest = inner.substring(end).strip();
        if (!rest.equals("]")) {
            throw new BadValue("expected rows in brackets, such as [[1. 0.5] [0. 1.]], but "
                    + (rest.isEmpty() ? "the last ] is missing" : "found " + Echo.quoted(oneLine(rest))));
        }
        return String.join("\n", rows);
    }

    private static String oneLine(String entries) {
        String line = entries.replace('\n', ' ').strip();
        return line.endsWith(",") ? line.substring(0, line.length() - 1) : line;
    }

    /** A new line in one pair of brackets starts a row in MATLAB, but only continues a long list in NumPy. */
    private static PrintedMatrix bracketed(String text) {
        List<String> lines = text.lines().toList();
        if (lines.size() == 1 || text.contains(";") || text.contains(",")) {
            return new PrintedMatrix(text);
        }
        List<Integer> counts = text.substring(1, text.length() - 1)
                .lines()
                .map(line -> PrintedTable.words(line).size())
                .toList();
        int perLine = counts.get(0);
        int last = counts.get(counts.size() - 1);
        int width = lines.stream().mapToInt(String::length).max().orElse(0);
        // There is room for two more entries only if NumPy did not wrap these lines. It may have cut padding off one.
        boolean wrapped = perLine > 1
                && width <= NUMPY_LINE_WIDTH
                && width + 2 * width / perLine >= NUMPY_LINE_WIDTH
                && last <= perLine
                && counts.stream().limit(counts.size() - 1L).allMatch(count -> count == perLine);
        return wrapped && last < perLine ? new PrintedMatrix(oneLine(text)) : new PrintedMatrix(text, wrapped, null);
    }

    private static PrintedMatrix sized(MatchResult size, PrintedMatrix table) {
        // Julia prints a dot for each zero of a diagonal, triangular or sparse matrix.
        String text = table.text.replace('⋅', '0');
        int rows = Integer.parseInt(size.group(1));
        int columns = size.group(2) == null ? 1 : Integer.parseInt(size.group(2));
        if (text.lines().count() != rows
                || text.lines().anyMatch(line -> PrintedTable.words(line).size() != columns)) {
            throw new BadValue("the heading " + Echo.quoted(size.group()) + " does not fit what follows, which must be "
                    + rows + "×" + columns + "; paste the whole matrix");
        }
        return new PrintedMatrix(text, false, table.caution);
    }
}
