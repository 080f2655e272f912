package dev.holdoff.cli;

import dev.holdoff.results.Numbers;

/** Progress on standard error: a bar on a terminal, and otherwise a line for each tenth that takes a while. */
final class Progress implements AutoCloseable {
    private static final long LINE_INTERVAL_NS = 2_000_000_000;
    private static final int WIDTH = 40;

    private final String unit;
    private final long total;
    private int shownPercent = -1;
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
            showBar((int) Math.min(100, 100.0 * (double) done / (double) total));
            return;
        }
        long tenth = (long) (10.0 * (double) done / (double) total);
        if (tenth > lastTenth && done < total && System.nanoTime() - lastLineNs >= LINE_INTERVAL_NS) {
            lastTenth = tenth;
            lastLineNs = System.nanoTime();
            Terminal.say(Numbers.count(done) + " of " + Numbers.count(total) + " " + unit);
        }
    }

    private void showBar(int percent) {
        if (percent != shownPercent) {
            shownPercent = percent;
            int filled = WIDTH * percent / 100;
            Terminal.showInPlace("[" + "=".repeat(filled) + " ".repeat(WIDTH - filled) + "] " + percent + "% of "
                    + Numbers.count(total) + " " + unit);
        }
    }

    @Override
    public synchronized void close() {
        if (shownPercent >= 0) {
            Terminal.showInPlace("");
        }
    }
}
