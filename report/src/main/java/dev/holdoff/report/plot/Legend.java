package dev.holdoff.report.plot;

import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;

/** The labels of some layers, in lines below the axes. */
final class Legend {
    private static final double CHAR_WIDTH = 6.8;
    private static final int LINE = 19;
    private static final int LONGEST_LABEL = 76;

    private record Entry(Layer layer, String label, double x, int line) {}

    private final List<Entry> entries = new ArrayList<>();

    Legend(List<Layer> layers) {
        double x = Svg.LEFT;
        int line = 0;
        Set<List<?>> listed = new HashSet<>();
        for (Layer layer : layers) {
            if (layer.label().isEmpty() || !listed.add(List.of(layer.label(), layer.colour(), layer.style()))) {
                continue;
            }
            String label = Plot.shortened(layer.label(), LONGEST_LABEL);
            double width = 42 + CHAR_WIDTH * label.length();
            if (x > Svg.LEFT && x + width > Svg.WIDTH) {
                x = Svg.LEFT;
                line++;
            }
            entries.add(new Entry(layer, label, x, line));
            x += width;
        }
    }

    int height() {
        return entries.isEmpty() ? 0 : LINE * (entries.get(entries.size() - 1).line() + 1);
    }

    void draw(Svg svg, int from) {
        for (Entry entry : entries) {
            double top = from + LINE * entry.line() + 4;
            Layer layer = entry.layer();
            if (layer.style() == Layer.Style.BAND) {
                svg.shade(layer.colour(), entry.x(), top - 6, 22, 12);
            } else if (layer.style().marks()) {
                layer.paint(svg, List.of(new Curve.Point(entry.x() + 11, top)));
            } else {
                layer.paint(svg, Curve.level(entry.x(), entry.x() + 22, top).points());
            }
            svg.words("text", entry.label(), "x y", entry.x() + 28, top + 4);
        }
    }
}
