package dev.holdoff.report.plot;

import dev.holdoff.results.Numbers;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;

/** A grid of cells, each in one of a few classes. */
public record HeatMap(Side across, Side up) {
    /** Beyond this many cells along a side, an even share is drawn, so that the page stays small. */
    private static final int MAX_SIDE = 200;

    private static final int MARKS = 8;
    private static final int LEGEND_COLUMNS = 4;

    /** Eight steps of viridis, whose lightness rises evenly. */
    private static final List<String> SHADES =
            List.of("#440154", "#46327e", "#365c8d", "#277f8e", "#1fa187", "#4ac16d", "#a0da39", "#fde725");

    /** One direction of the grid. */
    public record Side(String name, List<String> values) {}

    /**
     * Draws numbers in up to eight classes of about equally many cells. NaN is left blank.
     *
     * @param values column after column
     */
    public List<Figure> ofNumbers(String name, String title, double[] values) {
        double[] sorted =
                Arrays.stream(values).filter(Double::isFinite).sorted().toArray();
        if (sorted.length == 0) {
            return List.of();
        }
        double[] lows = IntStream.range(0, SHADES.size())
                .mapToDouble(i -> sorted[i * sorted.length / SHADES.size()])
                .distinct()
                .toArray();
        int[] classes = Arrays.stream(values)
                .mapToInt(value ->
                        (int) Arrays.stream(lows).filter(low -> low <= value).count() - 1)
                .toArray();
        List<Shade> shades = new ArrayList<>();
        for (int i = 0; i < lows.length; i++) {
            double next = i + 1 < lows.length ? lows[i + 1] : Double.POSITIVE_INFINITY;
            double high =
                    Arrays.stream(sorted).filter(value -> value < next).max().orElseThrow();
            String from = Numbers.rounded(lows[i], 3);
            String to = Numbers.rounded(high, 3);
            String colour = SHADES.get(i * (SHADES.size() - 1) / Math.max(1, lows.length - 1));
            shades.add(new Shade(from.equals(to) ? from : from + " to " + to, colour));
        }
        String caption = "Each colour has about as many points as the next. A point without a figure is blank.";
        return ofClasses(name, title, caption, classes, shades);
    }

    /** Draws each cell in the shade of its index, and leaves −1 blank. */
    public List<Figure> ofClasses(String name, String title, String caption, int[] classes, List<Shade> shades) {
        Svg svg = new Svg(title, Svg.FOOT + 20 * ((shades.size() - 1) / LEGEND_COLUMNS + 1));
        int[][] rows = new int[drawn(up)][];
        Arrays.setAll(rows, row -> row(classes, index(up, row)));
        svg.grid(marks(across), marks(up));
        int width = Svg.RIGHT - Svg.LEFT;
        svg.shape("rect", "x y width height fill", Svg.LEFT, Svg.TOP, width, Svg.BOTTOM - Svg.TOP, "white");
        String scale = "translate(" + Svg.LEFT + " " + Svg.BOTTOM + ") scale("
                + (double) width / drawn(across) + " "
                + (double) (Svg.TOP - Svg.BOTTOM) / drawn(up) + ") translate(0 0.5)";
        for (int i = 0; i < shades.size(); i++) {
            String path = Shade.path(rows, i);
            Shade shade = shades.get(i);
            svg.shape("path", "d transform stroke shape-rendering", path, scale, shade.colour(), "crispEdges");
            shade.drawKey(svg, 30 + 150 * (i % LEGEND_COLUMNS), Svg.FOOT + 20 * (i / LEGEND_COLUMNS) - 4);
        }
        svg.frame(across.name(), up.name());
        return List.of(svg.figure(name, caption));
    }

    /** Returns the cells of one row that are drawn. */
    private int[] row(int[] classes, int row) {
        return IntStream.range(0, drawn(across))
                .map(column -> classes[index(across, column) * up.values().size() + row])
                .toArray();
    }

    private static int drawn(Side side) {
        return Math.min(MAX_SIDE, side.values().size());
    }

    private static int index(Side side, int cell) {
        return (int) ((cell + 0.5) * side.values().size() / drawn(side));
    }

    private static List<Scale.Mark> marks(Side side) {
        int count = side.values().size();
        return IntStream.iterate(0, i -> i < count, i -> i + (count - 1) / MARKS + 1)
                .mapToObj(i -> new Scale.Mark(
                        (i + 0.5) / count, Plot.shortened(side.values().get(i), 10), ""))
                .toList();
    }
}
