package dev.holdoff.report.plot;

import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;

/** Plots one above the other. They share a linear axis across and a legend, and each has its own axis up. */
public final class Stack {
    /** More would make a figure too tall for a page. */
    public static final int MOST_PLOTS = 4;

    private static final int HEADING = 24;
    private static final int LEAST_HEIGHT = 84;
    private static final int PIXELS_PER_PART = 20;
    private static final int LONGEST_HEADING = 64;

    private final List<Plot> plots;
    private final int height;

    private Stack(List<Plot> plots) {
        this.plots = plots;
        height = Math.max(LEAST_HEIGHT, Svg.BOTTOM / plots.size() - HEADING);
    }

    /** Returns as many figures as the plots need, leaving out empty ones. The second's name ends in -2, and so on. */
    public static List<Figure> figures(List<Plot> plots, String name, String title, String caption) {
        List<Plot> drawn = plots.stream().filter(plot -> !plot.layers.isEmpty()).toList();
        int count = (drawn.size() + MOST_PLOTS - 1) / MOST_PLOTS;
        List<Figure> figures = new ArrayList<>();
        for (int i = 0; i < count; i++) {
            Stack stack = new Stack(drawn.subList(i * MOST_PLOTS, Math.min(drawn.size(), (i + 1) * MOST_PLOTS)));
            Svg svg = stack.svg(count == 1 ? title : title + ", part " + (i + 1) + " of " + count);
            figures.add(svg.figure(i == 0 ? name : name + "-" + (i + 1), caption));
        }
        return figures;
    }

    private Svg svg(String title) {
        Set<String> labels = new HashSet<>();
        Legend legend = new Legend(plots.stream()
                .flatMap(Plot::explained)
                .filter(layer -> labels.add(layer.label()))
                .toList());
        int foot = plots.size() * (HEADING + height) + Svg.FOOT - Svg.BOTTOM;
        Svg svg = new Svg(title, foot + legend.height());
        Scale x = Scale.covering(plots.stream().flatMapToDouble(Plot::acrossValues), false, false);
        for (int i = 0; i < plots.size(); i++) {
            draw(svg, i, x);
        }
        legend.draw(svg, foot);
        return svg;
    }

    private void draw(Svg svg, int index, Scale x) {
        Plot plot = plots.get(index);
        boolean last = index == plots.size() - 1;
        int top = HEADING + index * (HEADING + height);
        Scale y = plot.upScale();
        svg.area(top, top + height);
        svg.grid(
                x.marks().stream()
                        .map(mark -> last ? mark : new Scale.Mark(mark.at(), "", ""))
                        .toList(),
                y.marks(Math.min(Scale.PARTS, height / PIXELS_PER_PART + 1)));
        plot.drawCurves(svg, x, y);
        svg.frame(last ? plot.across : "", "");
        svg.words("text", Plot.shortened(plot.up, LONGEST_HEADING), "x y font-weight", Svg.LEFT, top - 6, "bold");
    }
}
