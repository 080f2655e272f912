package dev.holdoff.report.plot;

import dev.holdoff.results.Numbers;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.LongStream;

/** An axis: maps values to the range 0 to 1, and picks round ticks. On a log axis, low and high are exponents. */
record Scale(boolean log, double low, double high) {
    /** The most parts into which ticks cut an axis of full length. */
    static final int PARTS = 8;

    private static final double PADDING = 0.04;

    /** A tick's place and text. A power of ten has its exponent apart. */
    record Mark(double at, String text, String exponent) {}

    static Scale covering(DoubleStream values, boolean log, boolean padded) {
        DoubleSummaryStatistics range = values.map(value -> log ? Math.log10(value) : value)
                .filter(Double::isFinite)
                .summaryStatistics();
        if (range.getCount() == 0) {
            return new Scale(log, 0, 1);
        }
        double span = range.getMax() - range.getMin();
        double flat = Math.max(Math.abs(range.getMax()), 1e-300);
        double pad = span <= 1e-9 * flat ? (log || range.getMax() == 0 ? 0.5 : flat / 10) : padded ? PADDING * span : 0;
        return new Scale(log, range.getMin() - pad, range.getMax() + pad);
    }

    /** Returns the value's place. One below the axis, such as 0 on a log axis, is put at its foot. */
    double at(double value) {
        double plain = log ? Math.log10(Math.max(value, 0)) : value;
        return Math.max(0, Math.min(1, (plain - low) / (high - low)));
    }

    List<Mark> marks() {
        return marks(PARTS);
    }

    List<Mark> wholeMarks() {
        return marks().stream().filter(mark -> !mark.text().contains(".")).toList();
    }

    /** Returns ticks that cut the axis into no more than so many parts. */
    List<Mark> marks(int parts) {
        if (log && high - low >= 2) {
            return rounded(low, high, 1, parts)
                    .mapToObj(e -> new Mark((e - low) / (high - low), "10", minus(Long.toString(Math.round(e)))))
                    .toList();
        }
        DoubleStream values = !log
                ? rounded(low, high, 0, parts)
                : high - low < 0.7 ? rounded(Math.pow(10, low), Math.pow(10, high), 0, parts) : oneTwoFive();
        return values.mapToObj(value -> new Mark(at(value), minus(Numbers.rounded(value, 10)), ""))
                .toList();
    }

    private DoubleStream oneTwoFive() {
        return IntStream.rangeClosed((int) Math.floor(low), (int) Math.ceil(high))
                .boxed()
                .flatMapToDouble(e -> DoubleStream.of(1, 2, 5).map(digit -> digit * Math.pow(10, e)))
                .filter(value -> Math.log10(value) >= low && Math.log10(value) <= high);
    }

    private static DoubleStream rounded(double from, double to, double leastStep, int parts) {
        double rough = Math.max(leastStep, (to - from) / parts);
        double decade = Math.pow(10, Math.floor(Math.log10(rough)));
        double step = DoubleStream.of(1, 2, 5, 10)
                .map(digit -> digit * decade)
                .filter(each -> each >= rough)
                .findFirst()
                .orElse(rough);
        return LongStream.rangeClosed((long) Math.ceil(from / step), (long) Math.floor(to / step))
                .mapToDouble(i -> (double) i * step);
    }

    private static String minus(String number) {
        return number.replace('-', '−');
    }
}
