package dev.holdoff.report.plot;

import java.util.List;
import java.util.stream.DoubleStream;

/**
 * A named row for each of a few things, with a cell for each tick.
 *
 * @param cells for each row and tick the index of a shade, or −1 for none
 */
public record Timeline(List<String> names, long firstTick, List<int[]> cells, List<Shade> shades) {
    private static final int LONGEST_NAME = 10;

    public List<Figure> figure(String name, String title, String caption) {
        int bottom = Svg.TOP + Math.min(Svg.BOTTOM - Svg.TOP, 36 * names.size());
        Svg svg = new Svg(title, bottom + 78);
        int[][] rows = cells.toArray(int[][]::new);
        int ticks = rows[0].length;
        double height = (double) (bottom - Svg.TOP) / names.size();
        svg.area(Svg.TOP, bottom);
        Scale across = Scale.covering(
                DoubleStream.of((double) firstTick - 0.5, (double) (firstTick + ticks) - 0.5), false, false);
        svg.grid(across.wholeMarks(), List.of());
        String scale = "translate(" + Svg.LEFT + " " + (Svg.TOP + height / 2) + ") scale("
                + (double) (Svg.RIGHT - Svg.LEFT) / ticks + " " + height + ")";
        for (int i = 0; i < shades.size(); i++) {
            String colour = shades.get(i).colour();
            svg.shape("path", "d transform stroke stroke-width", Shade.path(rows, i), scale, colour, 0.8);
            shades.get(i).drawKey(svg, Svg.LEFT + 135 * i, bottom + 54);
        }
        for (int row = 0; row < names.size(); row++) {
            double middle = Svg.TOP + (row + 0.5) * height + 4;
            svg.words("text", shortened(names.get(row)), "x y text-anchor font-size", Svg.LEFT - 5, middle, "end", 11);
        }
        svg.frame("tick", "");
        return List.of(svg.figure(name, caption));
    }

    /** Copies differ only at the end of their names. */
    private static String shortened(String name) {
        return name.length() <= LONGEST_NAME ? name : name.substring(0, 5) + "…" + name.substring(name.length() - 4);
    }
}
