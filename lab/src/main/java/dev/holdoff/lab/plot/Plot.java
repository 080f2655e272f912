package dev.holdoff.lab.plot;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import java.util.stream.DoubleStream;
import java.util.stream.Stream;
import javax.xml.stream.XMLStreamException;

/** Curves on a pair of axes, with a legend below. */
public final class Plot {
    private static final double CHAR_WIDTH = 6.8;
    private static final int LEGEND_LINE = 19;
    private static final int LONGEST_LABEL = 76;

    private final String across;
    private final String up;
    private final List<Layer> layers = new ArrayList<>();
    private final List<Layer> keys = new ArrayList<>();
    private boolean logAcross;
    private boolean logUp;

    private record LegendEntry(Layer layer, String label, double x, int line) {}

    public Plot(String across, String up) {
        this.across = across;
        this.up = up;
    }

    public Plot logAcross() {
        logAcross = true;
        return this;
    }

    public Plot logUp() {
        logUp = true;
        return this;
    }

    public Plot add(Layer layer) {
        if (layer.curve().points().stream().anyMatch(Plot::drawable)) {
            layers.add(layer);
        }
        return this;
    }

    public Plot add(Layer.Style style, String label, String colour, Curve curve) {
        return add(new Layer(style, label, colour, curve));
    }

    /** Explains a style in the legend, and draws nothing. */
    public Plot key(Layer.Style style, String label) {
        keys.add(new Layer(style, label, Layer.INK, new Curve(List.of())));
        return this;
    }

    /** Returns the figure, or nothing if there is nothing to draw. */
    public Optional<Figure> figure(String name, String title, String caption) {
        if (layers.isEmpty()) {
            return Optional.empty();
        }
        List<LegendEntry> legend = legend();
        int height = Svg.FOOT
                + LEGEND_LINE
                        * (legend.isEmpty() ? 0 : legend.get(legend.size() - 1).line() + 1);
        return Optional.of(new Figure(name, title, caption, Svg.document(title, height, svg -> {
            drawCurves(svg);
            drawLegend(svg, legend);
        })));
    }

    private void drawCurves(Svg svg) throws XMLStreamException {
        boolean dotted = layers.stream().anyMatch(layer -> layer.style().marks());
        Scale x = Scale.covering(points(layer -> true).mapToDouble(Curve.Point::x), logAcross, dotted);
        double foot = points(layer -> layer.style() != Layer.Style.BAND)
                .mapToDouble(Curve.Point::y)
                .min()
                .orElse(0);
        Scale y = Scale.covering(
                points(layer -> true).mapToDouble(point -> logUp ? Math.max(point.y(), foot / 2) : point.y()),
                logUp,
                true);

        svg.grid(x.marks(), y.marks());
        for (Layer layer : layers.stream()
                .sorted(Comparator.comparing(each -> each.style() != Layer.Style.BAND))
                .toList()) {
            paint(
                    svg,
                    layer,
                    layer.curve().points().stream()
                            .filter(Plot::drawable)
                            .map(point -> new Curve.Point(Svg.x(x.at(point.x())), Svg.y(y.at(point.y()))))
                            .toList());
        }
        svg.frame(across, up);
    }

    private static void drawLegend(Svg svg, List<LegendEntry> legend) throws XMLStreamException {
        for (LegendEntry entry : legend) {
            double top = Svg.FOOT + LEGEND_LINE * entry.line() + 4;
            DoubleStream along = entry.layer().style().marks() ? DoubleStream.of(11) : DoubleStream.of(0, 22);
            paint(
                    svg,
                    entry.layer(),
                    along.mapToObj(dx -> new Curve.Point(entry.x() + dx, top)).toList());
            svg.words("text", entry.label(), "x", entry.x() + 28, "y", top + 4);
        }
    }

    private static void paint(Svg svg, Layer layer, List<Curve.Point> pixels) throws XMLStreamException {
        if (layer.style().marks() || (pixels.size() == 1 && layer.style() != Layer.Style.BAND)) {
            for (Curve.Point pixel : pixels) {
                Marker.draw(svg, layer, pixel);
            }
            return;
        }
        String points = pixels.stream()
                .map(p -> Svg.number(p.x()) + "," + Svg.number(p.y()))
                .collect(Collectors.joining(" "));
        if (layer.style() == Layer.Style.BAND) {
            svg.shape("polygon", "points", points, "fill", layer.colour(), "fill-opacity", 0.2);
        } else {
            svg.shape(
                    "polyline",
                    "points",
                    points,
                    "fill",
                    "none",
                    "stroke",
                    layer.colour(),
                    "stroke-linejoin",
                    "round",
                    "stroke-width",
                    pixels.size() > 500 && layer.style() == Layer.Style.LINE ? 1.0 : 1.6,
                    "stroke-dasharray",
                    layer.style() == Layer.Style.DASHED ? "6 4" : "none");
        }
    }

    private List<LegendEntry> legend() {
        List<LegendEntry> entries = new ArrayList<>();
        double x = Svg.LEFT;
        int line = 0;
        for (Layer layer : Stream.concat(layers.stream(), keys.stream())
                .filter(each -> !each.label().isEmpty())
                .toList()) {
            String label = shortened(layer.label(), LONGEST_LABEL);
            double width = 42 + CHAR_WIDTH * label.length();
            if (x > Svg.LEFT && x + width > Svg.WIDTH) {
                x = Svg.LEFT;
                line++;
            }
            entries.add(new LegendEntry(layer, label, x, line));
            x += width;
        }
        return entries;
    }

    private Stream<Curve.Point> points(Predicate<Layer> which) {
        return layers.stream()
                .filter(which)
                .flatMap(layer -> layer.curve().points().stream())
                .filter(Plot::drawable);
    }

    static String shortened(String text, int most) {
        return text.codePointCount(0, text.length()) > most
                ? text.substring(0, text.offsetByCodePoints(0, most - 1)) + "…"
                : text;
    }

    private static boolean drawable(Curve.Point point) {
        return Double.isFinite(point.x()) && Double.isFinite(point.y());
    }
}
