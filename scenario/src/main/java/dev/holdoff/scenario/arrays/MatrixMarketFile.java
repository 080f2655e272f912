package dev.holdoff.scenario.arrays;

import dev.holdoff.scenario.yaml.BadValue;
import dev.holdoff.scenario.yaml.Echo;
import java.util.List;
import java.util.Locale;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Reads a real matrix in the format of the Matrix Market: a banner, the size, and then one entry on each line. */
final class MatrixMarketFile {
    static final Pattern MARK = Pattern.compile("(?i)%MatrixMarket\\b.*");

    private static final Pattern BANNER = Pattern.compile(
            "matrix\\s+(coordinate|array)\\s+(real|double|integer|pattern)\\s+(general|symmetric|skew-symmetric)\\b");

    private MatrixMarketFile() {}

    static Table read(String banner, String text) {
        Matcher kind = BANNER.matcher(banner.toLowerCase(Locale.ROOT));
        if (!kind.find()) {
            throw new BadValue("of Matrix Market files only real matrices are read, but this is " + Echo.quoted(banner)
                    + "; save it as .mat or .npy");
        }
        List<String> lines = text.lines()
                .map(line -> line.replace('\uFEFF', ' ').strip())
                .filter(line -> !line.isEmpty() && !line.startsWith("%"))
                .limit(Table.MAX_SIDE * Table.MAX_SIDE + 2)
                .toList();
        boolean sparse = kind.group(1).equals("coordinate");
        boolean pattern = kind.group(2).equals("pattern");
        // Only the lower triangle of a symmetric matrix is stored, and of a skew-symmetric one not even the diagonal.
        int mirror = kind.group(3).equals("general") ? 0 : kind.group(3).equals("symmetric") ? 1 : -1;
        double[] size = numbers(lines.isEmpty() ? "" : lines.get(0), sparse ? 3 : 2, 0);
        Table.checkShape((long) size[0], (long) size[1]);
        int rows = (int) size[0];
        int columns = (int) size[1];
        long count = sparse ? (long) size[2] : mirror == 0 ? (long) rows * columns : rows * (rows + (long) mirror) / 2;
        if (lines.size() - 1 != count || (mirror != 0 && rows != columns)) {
            throw new BadValue("its size " + Echo.quoted(lines.get(0)) + " does not fit its banner and the "
                    + (lines.size() - 1) + " entries that follow; save it again");
        }
        double[][] matrix = new double[rows][columns];
        int row = mirror < 0 ? 0 : -1;
        int column = 0;
        for (String line : lines.subList(1, lines.size())) {
            double[] entry = sparse ? numbers(line, 2, pattern ? 0 : 1) : numbers(line, 0, 1);
            if (sparse) {
                row = (int) entry[0] - 1;
                column = (int) entry[1] - 1;
            } else if (++row == rows) {
                column++;
                row = mirror == 0 ? 0 : mirror > 0 ? column : column + 1;
            }
            if (row < 0 || column < 0 || row >= rows || column >= columns || (mirror != 0 && row < column)) {
                throw new BadValue(
                        Echo.quoted(line) + " lies outside the " + (mirror == 0 ? "" : "lower triangle of the ") + rows
                                + "×" + columns + " matrix, whose rows and columns count from 1");
            }
            double value = pattern ? 1 : entry[entry.length - 1];
            matrix[row][column] += value;
            if (mirror != 0 && row != column) {
                matrix[column][row] += mirror * value;
            }
        }
        return Table.of(rows, columns, (i, j) -> matrix[i][j], (i, j) -> 0);
    }

    private static double[] numbers(String line, int wholes, int reals) {
        if (!(line + " ")
                .matches("(\\d++\\s++){" + wholes + "}([-+]?(\\d++\\.?\\d*+|\\.\\d++)([eE][-+]?\\d++)? ){" + reals
                        + "}")) {
            throw new BadValue("expected a line with " + (wholes + reals)
                    + " of the Matrix Market's numbers, but found " + Echo.quoted(line));
        }
        return Pattern.compile("\\s+")
                .splitAsStream(line)
                .mapToDouble(Double::parseDouble)
                .toArray();
    }
}
