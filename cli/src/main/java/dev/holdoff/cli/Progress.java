package dev.holdoff.cli;

import dev.holdoff.results.Numbers;
import me.tongfei.progressbar.DelegatingProgressBarConsumer;
import me.tongfei.progressbar.ProgressBar;
import me.tongfei.progressbar.ProgressBarBuilder;
import me.tongfei.progressbar.ProgressBarStyle;
import org.jspecify.annotations.Nullable;

/** Progress on standard error: a bar on a terminal, and otherwise a line for each tenth that takes a while. */
final class Progress implements AutoCloseable {
    private static final long LINE_INTERVAL_NS = 2_000_000_000;
    private static final int WIDTH = 78;

    private final String unit;
    private final long total;
    private @Nullable ProgressBar bar;
    private long lastLineNs = System.nanoTime();
    private long lastTenth;
    private long advanced;

    Progress(String unit, long total) {
        this.unit = unit;
        this.total = total;
    }

    synchronized void advance(long more) {
        advanced += more;
        reach(advanced);
    }

    synchronized void reach(long done) {
        if (done == 0) {
            return;
        }
        if (Terminal.interactive()) {
            bar().stepTo(done);
            return;
        }
        long tenth = (long) (10.0 * (double) done / (double) total);
        if (tenth > lastTenth && done < total && System.nanoTime() - lastLineNs >= LINE_INTERVAL_NS) {
            lastTenth = tenth;
            lastLineNs = System.nanoTime();
            Terminal.say(Numbers.count(done) + " of " + Numbers.count(total) + " " + unit);
        }
    }

    private ProgressBar bar() {
        if (bar == null) {
            bar = new ProgressBarBuilder()
                    .setTaskName(unit)
                    .setInitialMax(total)
                    .setStyle(ProgressBarStyle.ASCII)
                    .setUpdateIntervalMillis(200)
                    .setConsumer(new DelegatingProgressBarConsumer(Terminal::showInPlace, WIDTH))
                    .build();
        }
        return bar;
    }

    @Override
    public synchronized void close() {
        if (bar != null) {
            bar.close();
            Terminal.showInPlace("");
        }
    }
}
