package dev.holdoff.dashboard;

import dev.holdoff.loop.TraceRow;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/** What became of each loop's latest ticks on the medium. The recorder's thread fills it. */
final class Timeline {
    static final int TICKS = 1000;

    /** One loop's letters, one for each tick from the view's first, and its counts since tick 1. */
    record Lane(String fates, long sent, long denied, long collided) {}

    /** The lanes of all loops. */
    record View(long firstTick, List<Lane> lanes) {}

    private final byte[][] fates;
    private final long[] ends;
    private final long[] sent;
    private final long[] denied;
    private final long[] collided;

    Timeline(int loops) {
        fates = new byte[loops][TICKS];
        ends = new long[loops];
        sent = new long[loops];
        denied = new long[loops];
        collided = new long[loops];
    }

    synchronized void write(int loop, TraceRow row) {
        char fate = fate(row);
        fates[loop][(int) (row.tick() % TICKS)] = (byte) fate;
        ends[loop] = row.tick() + 1;
        sent[loop] += row.sent() && row.tick() > 0 ? 1 : 0;
        denied[loop] += fate == 'w' ? 1 : 0;
        collided[loop] += fate == 'c' ? 1 : 0;
    }

    private static char fate(TraceRow row) {
        if (!row.sent()) {
            return row.link().wished() ? 'w' : '.';
        }
        return row.link().collided() ? 'c' : row.received() ? 'r' : 'd';
    }

    /** Returns so many of the latest ticks. Tick 0 is left out, since the medium has no say in it. */
    synchronized View last(long ticks) {
        long first = Math.max(1, Arrays.stream(ends).max().orElseThrow() - Math.min(ticks, TICKS));
        List<Lane> lanes = new ArrayList<>();
        for (int loop = 0; loop < ends.length; loop++) {
            StringBuilder letters = new StringBuilder();
            for (long tick = first; tick < ends[loop]; tick++) {
                letters.append((char) fates[loop][(int) (tick % TICKS)]);
            }
            lanes.add(new Lane(letters.toString(), sent[loop], denied[loop], collided[loop]));
        }
        return new View(first, lanes);
    }
}
