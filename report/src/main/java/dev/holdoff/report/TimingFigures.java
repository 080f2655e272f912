package dev.holdoff.report;

import dev.holdoff.report.plot.Colours;
import dev.holdoff.report.plot.Curve;
import dev.holdoff.report.plot.Figure;
import dev.holdoff.report.plot.Plot;
import dev.holdoff.report.plot.Thinner;
import dev.holdoff.results.RowFile;
import dev.holdoff.results.TimingRow;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;

/** The figures of a real-time run's lateness, from its timing.csv. */
public final class TimingFigures {
    /** The distribution is counted at these times: twenty to a decade, from 100 ns to 1,000 s. */
    private static final long[] STEPS_NS = IntStream.rangeClosed(0, 200)
            .mapToLong(i -> Math.round(100 * StrictMath.pow(10, i / 20.0)))
            .toArray();

    private final double periodUs;
    private final long ticks;
    private final Thinner overTime;
    private final long[] lateness = new long[STEPS_NS.length];
    private final long[] roundTrips = new long[STEPS_NS.length];

    private TimingFigures(Duration period, long ticks) {
        periodUs = (double) period.toNanos() / 1000;
        this.ticks = ticks;
        overTime = new Thinner((double) ticks);
    }

    /** Returns none for a run without that file. */
    public static List<Figure> of(Path file, Duration period, long ticks) throws IOException {
        if (!Files.isRegularFile(file)) {
            return List.of();
        }
        TimingFigures figures = new TimingFigures(period, ticks);
        RowFile.read(file, cells -> figures.add(TimingRow.parse(cells)));
        return Figure.all(figures.overTime(), figures.distribution());
    }

    private void add(TimingRow row) {
        overTime.add((double) row.tick(), (double) Math.max(STEPS_NS[0], row.latenessNs()) / 1000);
        count(row.latenessNs(), lateness);
        if (row.roundTripNs() >= 0) {
            count(row.roundTripNs(), roundTrips);
        }
    }

    static void count(long nanos, long[] counts) {
        int found = Arrays.binarySearch(STEPS_NS, nanos);
        counts[found >= 0 ? found : Math.max(0, -found - 2)]++;
    }

    /** Returns the share of the counted times that reach each step. Those under the first count as reaching it. */
    static Curve tail(long[] counts) {
        long total = Arrays.stream(counts).sum();
        List<Curve.Point> points = new ArrayList<>();
        long left = total;
        for (int i = 0; left > 0; left -= counts[i++]) {
            if (left < total || counts[i] > 0) {
                points.add(new Curve.Point((double) STEPS_NS[i] / 1000, (double) left / (double) total));
            }
        }
        return new Curve(points);
    }

    private List<Figure> overTime() {
        return new Plot("tick", "lateness in µs")
                .logUp()
                .line("worst", Colours.BLUE, overTime.highs())
                .line("best", Colours.SKY, overTime.lows())
                .dashed("period", Colours.INK, Curve.level(1, (double) ticks, periodUs))
                .figure(
                        "lateness",
                        "Lateness over time",
                        "How long after their due times the ticks began: the worst and the best of each stretch of the run. A tick above the period is an overrun.");
    }

    private List<Figure> distribution() {
        return new Plot("time in µs", "share at or above")
                .logAcross()
                .logUp()
                .line("lateness of a tick", Colours.BLUE, tail(lateness))
                .line("round trip to the controller", Colours.VERMILION, tail(roundTrips))
                .dashed("period", Colours.INK, Curve.upright(periodUs, 1 / (double) ticks, 1))
                .figure(
                        "lateness-distribution",
                        "The distribution of lateness",
                        "A curve passes 0.01 at its 99th percentile. Only requests that were answered in time, or with a plan, have a round trip.");
    }
}
