package dev.holdoff.lab.log;

import java.util.Arrays;
import java.util.LongSummaryStatistics;

/** Numbered packets in the order logged. Reordering is no loss, a duplicate counts once, and 16-bit numbers wrap. */
final class Sequence {
    private static final int WRAP = 1 << 16;

    /** Packets are not reordered by more than this, so a larger step back deserves a warning. */
    private static final int NEAR = 4096;

    private final PacketLog log;
    private long[] numbers = new long[1024];
    private byte[] fates = new byte[1024];
    private int size;

    Sequence(PacketLog log) {
        this.log = log;
    }

    void add(long number, byte fate) {
        PacketLog.requireWithinLimit(size / 2);
        if (size == numbers.length) {
            numbers = Arrays.copyOf(numbers, 2 * size);
            fates = Arrays.copyOf(fates, 2 * size);
        }
        numbers[size] = number;
        fates[size++] = fate;
    }

    boolean isEmpty() {
        return size == 0;
    }

    /**
     * Appends the packets to the log from the lowest number on, and returns how many numbers had no entry.
     *
     * @param unlisted the fate of those
     * @param least how many packets there were at least
     */
    int finish(byte unlisted, long least) {
        unwrap();
        LongSummaryStatistics range = Arrays.stream(numbers, 0, size).summaryStatistics();
        long span = Math.max(least, size == 0 ? 0 : range.getMax() - range.getMin() + 1);
        PacketLog.requireWithinLimit(span);
        byte[] slots = new byte[(int) span];
        Arrays.fill(slots, Byte.MAX_VALUE);
        for (int i = 0; i < size; i++) {
            int slot = (int) (numbers[i] - range.getMin());
            // One delivery outweighs any notice of loss.
            slots[slot] = (byte) Math.min(slots[slot], fates[i]);
        }
        int missing = 0;
        for (byte fate : slots) {
            missing += fate == Byte.MAX_VALUE ? 1 : 0;
            log.add(fate == Byte.MAX_VALUE ? unlisted : fate);
        }
        return missing;
    }

    private void unwrap() {
        boolean wraps = Arrays.stream(numbers, 0, size).allMatch(number -> number < WRAP);
        long before = numbers[0];
        for (int i = 1; i < size; i++) {
            long number = numbers[i];
            long step = number - before;
            if (wraps && step < -WRAP / 2) {
                step += WRAP;
            } else if (wraps && step > WRAP - NEAR) {
                step -= WRAP;
            }
            if (Math.abs(step) > NEAR || (step < -64 && number <= 1)) {
                log.warn("the sequence jumps from " + before + " to " + number + ", which was read as "
                        + (step < 0 ? "reordering" : "a gap of " + (step - 1))
                        + "; if the count began again there, split the log");
            }
            numbers[i] = numbers[i - 1] + step;
            before = number;
        }
    }
}
