package dev.holdoff.report.plot;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.stream.Collectors;

/**
 * Something drawn in a plot.
 *
 * @param label for the legend; empty to leave it out
 */
public record Layer(Style style, String label, String colour, Curve curve) {
    /** How the curve is drawn. */
    public enum Style {
        LINE,
        DASHED,
        DOTS,
        RINGS,
        CROSSES,
        DIAMONDS,
        /** An upright bar between each two points. */
        BARS,
        /** A filled outline. It does not widen the axes downwards, where a log scale would have no end. */
        BAND;

        /** Returns whether each point is marked on its own. */
        boolean marks() {
            return this == DOTS || this == RINGS || this == CROSSES || this == DIAMONDS;
        }
    }

    public static Layer band(String colour, Curve lower, Curve upper) {
        List<Curve.Point> outline = new ArrayList<>(lower.points());
        Collections.reverse(outline);
        outline.addAll(upper.points());
        return new Layer(Style.BAND, "", colour, new Curve(outline));
    }

    /** Draws points, which are in pixels, in this layer's style and colour. */
    void paint(Svg svg, List<Curve.Point> pixels) {
        if (style.marks() || (pixels.size() == 1 && style != Style.BAND)) {
            pixels.forEach(pixel -> mark(svg, pixel));
        } else if (style == Style.BARS) {
            for (int i = 0; i + 1 < pixels.size(); i += 2) {
                String top = Svg.number(pixels.get(i + 1).y());
                outline(svg, moveTo(pixels.get(i)) + "m-5 0h10m-5 0V" + top + "m-5 0h10");
            }
        } else if (style == Style.BAND) {
            svg.shape("polygon", "points fill fill-opacity", spelled(pixels), colour, 0.2);
        } else {
            double width = pixels.size() > 500 && style == Style.LINE ? 1.0 : 1.6;
            String dashes = style == Style.DASHED ? "6 4" : "none";
            String attributes = "points fill stroke stroke-linejoin stroke-width stroke-dasharray";
            svg.shape("polyline", attributes, spelled(pixels), "none", colour, "round", width, dashes);
        }
    }

    private void mark(Svg svg, Curve.Point pixel) {
        String start = moveTo(pixel);
        switch (style) {
            case RINGS -> outline(svg, start + "m-3.5 0a3.5 3.5 0 0 0 7 0a3.5 3.5 0 0 0-7 0");
            case CROSSES -> outline(svg, start + "m-3.5-3.5l7 7m0-7l-7 7");
            case DIAMONDS -> svg.shape("path", "d fill stroke", start + "m0-7l6 7l-6 7l-6-7z", colour, Colours.INK);
            default -> svg.shape("circle", "cx cy r fill fill-opacity", pixel.x(), pixel.y(), 3.4, colour, 0.8);
        }
    }

    private void outline(Svg svg, String path) {
        svg.shape("path", "d fill stroke stroke-width", path, "none", colour, 1.4);
    }

    private static String moveTo(Curve.Point pixel) {
        return "M" + Svg.number(pixel.x()) + " " + Svg.number(pixel.y());
    }

    private static String spelled(List<Curve.Point> pixels) {
        return pixels.stream()
                .map(pixel -> Svg.number(pixel.x()) + "," + Svg.number(pixel.y()))
                .collect(Collectors.joining(" "));
    }
}
