package dev.holdoff.report.plot;

/** One class of the cells of a grid. */
public record Shade(String label, String colour) {
    /** Returns a path, one cell wide, along each stretch of a row whose cells have this class. */
    static String path(int[][] rows, int wanted) {
        StringBuilder path = new StringBuilder();
        for (int row = 0; row < rows.length; row++) {
            int length = 0;
            for (int column = 0; column <= rows[row].length; column++) {
                if (column < rows[row].length && rows[row][column] == wanted) {
                    length++;
                } else if (length > 0) {
                    path.append("M" + (column - length) + " " + row + "h" + length);
                    length = 0;
                }
            }
        }
        return path.toString();
    }

    void drawKey(Svg svg, int left, int top) {
        svg.shape("rect", "x y width height fill", left, top, 14, 14, colour);
        svg.words("text", label, "x y", left + 19, top + 12);
    }
}
