package dev.holdoff.report.plot;

import java.util.List;
import java.util.function.Predicate;
import java.util.function.ToDoubleFunction;

/** Points in order. One that an axis cannot show, such as NaN, is left out. */
public record Curve(List<Point> points) {
    /** A point. */
    public record Point(double x, double y) {
        boolean drawable() {
            return Double.isFinite(x) && Double.isFinite(y);
        }
    }

    /** Returns a point for each item. */
    public static <T> Curve of(List<T> items, ToDoubleFunction<T> x, ToDoubleFunction<T> y) {
        return new Curve(items.stream()
                .map(item -> new Point(x.applyAsDouble(item), y.applyAsDouble(item)))
                .toList());
    }

    public static Curve level(double fromX, double toX, double y) {
        return new Curve(List.of(new Point(fromX, y), new Point(toX, y)));
    }

    public static Curve upright(double x, double fromY, double toY) {
        return new Curve(List.of(new Point(x, fromY), new Point(x, toY)));
    }

    public Curve where(Predicate<Point> which) {
        return new Curve(points.stream().filter(which).toList());
    }

    public Curve from(double leastX) {
        return where(point -> point.x() >= leastX);
    }

    /** Returns whether it has no point to draw. */
    public boolean blank() {
        return points.stream().noneMatch(Point::drawable);
    }
}
