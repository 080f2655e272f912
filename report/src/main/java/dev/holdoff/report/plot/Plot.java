package dev.holdoff.report.plot;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.function.Predicate;
import java.util.stream.DoubleStream;
import java.util.stream.Stream;

/** Curves on a pair of axes, with a legend below. */
public final class Plot {

    final String across;
    final String up;
    final List<Layer> layers = new ArrayList<>();
    private final List<Layer> keys = new ArrayList<>();
    private final List<Span> spans = new ArrayList<>();
    private boolean logAcross;
    private boolean logUp;
    private boolean wholeAcross;

    private record Span(String colour, double from, double to) {}

    public Plot(String across, String up) {
        this.across = across;
        this.up = up;
    }

    public Plot logAcross() {
        logAcross = true;
        return this;
    }

    /** Marks only whole numbers across. */
    public Plot wholeAcross() {
        wholeAcross = true;
        return this;
    }

    public Plot logUp() {
        logUp = true;
        return this;
    }

    public Plot add(Layer layer) {
        if (!layer.curve().blank()) {
            Curve drawable = layer.curve().where(Curve.Point::drawable);
            layers.add(new Layer(layer.style(), layer.label(), layer.colour(), drawable));
        }
        return this;
    }

    public Plot add(Layer.Style style, String label, String colour, Curve curve) {
        return add(new Layer(style, label, colour, curve));
    }

    public Plot line(String label, String colour, Curve curve) {
        return add(Layer.Style.LINE, label, colour, curve);
    }

    public Plot dashed(String label, String colour, Curve curve) {
        return add(Layer.Style.DASHED, label, colour, curve);
    }

    public Plot dots(String label, String colour, Curve curve) {
        return add(Layer.Style.DOTS, label, colour, curve);
    }

    /** Shades a stretch of the axis across, behind the curves. It widens neither axis. */
    public Plot span(String label, String colour, double from, double to) {
        spans.add(new Span(colour, from, to));
        keys.add(new Layer(Layer.Style.BAND, label, colour, new Curve(List.of())));
        return this;
    }

    /** Explains a style in the legend, and draws nothing. */
    public Plot key(Layer.Style style, String label) {
        keys.add(new Layer(style, label, Colours.INK, new Curve(List.of())));
        return this;
    }

    /** Returns the figure, or nothing if there is nothing to draw. */
    public List<Figure> figure(String name, String title, String caption) {
        if (layers.isEmpty()) {
            return List.of();
        }
        Legend legend = new Legend(explained().toList());
        Svg svg = new Svg(title, Svg.FOOT + legend.height());
        boolean dotted = layers.stream().anyMatch(layer -> layer.style().marks());
        Scale x = Scale.covering(acrossValues(), logAcross, dotted);
        Scale y = upScale();
        svg.grid(wholeAcross ? x.wholeMarks() : x.marks(), y.marks());
        drawCurves(svg, x, y);
        svg.frame(across, up);
        legend.draw(svg, Svg.FOOT);
        return List.of(svg.figure(name, caption));
    }

    Stream<Layer> explained() {
        return Stream.concat(layers.stream(), keys.stream());
    }

    DoubleStream acrossValues() {
        return points(layer -> true).mapToDouble(Curve.Point::x);
    }

    Scale upScale() {
        double foot = points(layer -> layer.style() != Layer.Style.BAND && layer.style() != Layer.Style.BARS)
                .mapToDouble(Curve.Point::y)
                .min()
                .orElse(0);
        return Scale.covering(
                points(layer -> true).mapToDouble(point -> logUp ? Math.max(point.y(), foot / 2) : point.y()),
                logUp,
                true);
    }

    void drawCurves(Svg svg, Scale x, Scale y) {
        for (Span span : spans) {
            double left = Svg.x(x.at(span.from()));
            if (x.at(span.from()) < 1 && x.at(span.to()) > 0) {
                svg.shade(
                        span.colour(), left, svg.y(1), Math.max(1, Svg.x(x.at(span.to())) - left), svg.y(0) - svg.y(1));
            }
        }
        layers.stream()
                .sorted(Comparator.comparing(layer -> layer.style() != Layer.Style.BAND))
                .forEachOrdered(layer -> layer.paint(svg, pixels(layer.curve(), svg, x, y)));
    }

    private static List<Curve.Point> pixels(Curve curve, Svg svg, Scale x, Scale y) {
        return curve.points().stream()
                .map(point -> new Curve.Point(Svg.x(x.at(point.x())), svg.y(y.at(point.y()))))
                .toList();
    }

    private Stream<Curve.Point> points(Predicate<Layer> which) {
        return layers.stream().filter(which).flatMap(layer -> layer.curve().points().stream());
    }

    /** Returns a text of at most so many characters. */
    public static String shortened(String text, int most) {
        return text.codePointCount(0, text.length()) > most
                ? text.substring(0, text.offsetByCodePoints(0, most - 1)) + "…"
                : text;
    }
}
