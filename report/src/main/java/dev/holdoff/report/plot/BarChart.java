package dev.holdoff.report.plot;

import java.util.List;

/** Named bars from zero, one under the other, each with its figure at its end. */
public final class BarChart {
    private static final int ROW = 28;
    private static final int LEFT = 210;
    private static final int LONGEST = 320;
    private static final int LONGEST_NAME = 30;

    /** A bar, whose value must not be negative. */
    public record Bar(String name, double value, String text, String colour) {}

    private BarChart() {}

    /** Returns the figure, or nothing if there are no bars. */
    public static List<Figure> figure(List<Bar> bars, String name, String title, String caption) {
        if (bars.isEmpty()) {
            return List.of();
        }
        double most = bars.stream().mapToDouble(Bar::value).reduce(Double.MIN_NORMAL, Math::max);
        Svg svg = new Svg(title, Svg.TOP + ROW * bars.size());
        for (int i = 0; i < bars.size(); i++) {
            Bar bar = bars.get(i);
            int top = Svg.TOP + ROW * i;
            double length = Math.max(1, LONGEST * bar.value() / most);
            String label = Plot.shortened(bar.name(), LONGEST_NAME);
            svg.words("text", label, "x y text-anchor", LEFT - 8, top + 14, "end");
            svg.shape("rect", "x y width height fill", LEFT, top, length, ROW - 9, bar.colour());
            svg.words("text", bar.text(), "x y", LEFT + length + 6, top + 14);
        }
        return List.of(svg.figure(name, caption));
    }
}
