package dev.holdoff.lab.log;

import dev.holdoff.results.BadInputException;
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
    private int repeats;
    private int conflicts;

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
            repeats += slots[slot] == Byte.MAX_VALUE ? 0 : 1;
            conflicts += slots[slot] == Byte.MAX_VALUE || slots[slot] == fates[i] ? 0 : 1;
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

    /** After {@link #finish}: many repeats are no duplicates but other packets, whose merging would hide losses. */
    void checkRepeats() {
        String cause = repeats + " of " + size + " rows repeat a sequence number";
        String advice = "; if the log has several senders, or its count began again or wrapped before 65,536, split it";
        if (repeats > 0.6 * size || conflicts > Math.max(5, 0.05 * size)) {
            throw new BadInputException(
                    cause + (conflicts > 0 ? ", and " + conflicts + " with another fate" : "") + advice);
        }
        if (repeats > Math.max(1, 0.01 * size)) {
            log.warn(cause + " and count once" + advice);
        }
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
