package dev.holdoff.fitting.log;

import dev.holdoff.results.BadInputException;
import java.util.Arrays;
import java.util.BitSet;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;

/**
 * Turns the numbers of a log's rows into slots in the order of sending. A step back is a late packet, a wrap, a restart
 * or a corrupt number, and the rows that follow tell which. Where they do not, the log is refused.
 */
final class Counter {
    /** The slot of a corrupt row, below any that a row can have while its run is being placed. */
    static final int STRAY = Integer.MIN_VALUE;

    /** Packets this close may overtake each other without raising a doubt. */
    private static final int NEAR = 16;

    /** No packet is later than this, and no gap this long goes without a warning. */
    private static final int FAR = 4096;

    private static final int SHORT_RUN = 3;
    private static final String SENDERS = "If several senders share the log, choose one with --keep COLUMN=VALUE";

    private final long[] numbers;
    private final List<Packet> rows;
    private final LogOptions.Counting given;
    private final boolean trusted;
    private final PacketLog log;
    private final long step;
    private final BitSet spikes = new BitSet();
    private final BitSet seen = new BitSet();

    /** The slot of each row. Those of the present run of the counter may still lie before its start. */
    private final int[] slots;

    private int bits;
    private boolean widthKnown;
    private long usualGap;

    private int runRow;
    private int runStart;
    private int lowest;
    private int highest;
    private long highestNumber;

    private int wraps;
    private int restarts;
    private int veryLate;
    private int strays;

    /** Rows are trusted if a known program counted, so that every step forward is a gap. */
    Counter(List<Packet> rows, LogOptions.Counting given, boolean trusted, PacketLog log) {
        this.rows = rows;
        this.numbers = rows.stream().mapToLong(Packet::number).toArray();
        this.given = given;
        this.trusted = trusted;
        this.log = log;
        this.step = given.step() == null ? 1 : given.step();
        this.slots = new int[numbers.length];
    }

    /** Returns each row's slot from 0, or {@link #STRAY}. */
    int[] place() {
        markSpikes();
        survey();
        begin(0, 0);
        for (int row = 1; row < numbers.length; row++) {
            long ahead = numbers[row] - highestNumber;
            if (spikes.get(row) || (ahead > 0 && isLateAcrossWrap(row))) {
                lateOrStray(row, fitsWidth(numbers[row]) ? modulo(-ahead) : Long.MAX_VALUE);
            } else if (ahead >= 0) {
                advance(row, ahead);
            } else {
                stepBack(row, -ahead);
            }
        }
        endRun(numbers.length);
        report();
        return slots;
    }

    /** A spike leaps ahead of its neighbours, and the count then goes on where it was. */
    private void markSpikes() {
        long before = numbers[0];
        for (int row = 1; row < numbers.length; row++) {
            long leap = numbers[row] - before;
            for (int back = row + 1; leap > NEAR * step && back <= row + SHORT_RUN && back < numbers.length; back++) {
                boolean stays = true;
                for (int next = back; next < Math.min(numbers.length, back + SHORT_RUN); next++) {
                    stays &= Math.abs(numbers[next] - before) < leap / 2;
                }
                if (stays) {
                    spikes.set(row);
                }
            }
            before = spikes.get(row) ? before : numbers[row];
        }
    }

    /** Finds the width that holds the numbers, the longest ordinary gap, and whether they step by one. */
    private void survey() {
        long[] sound = IntStream.range(0, numbers.length)
                .filter(row -> !spikes.get(row))
                .mapToLong(row -> numbers[row])
                .toArray();
        long least = Arrays.stream(sound).min().orElse(0);
        long most = Arrays.stream(sound).max().orElse(0);
        int needed = 64 - Long.numberOfLeadingZeros(most - Math.min(0, least));
        bits = given.bits() == null ? Math.max(3, needed) : given.bits();
        if (bits > 0 && bits < needed) {
            throw new BadInputException("the sequence number " + most + " does not fit --counter-bits " + bits);
        }
        widthKnown = given.bits() != null;
        Map<Long, Integer> steps = new HashMap<>();
        for (int i = 1; i < sound.length; i++) {
            long ahead = sound[i] - sound[i - 1];
            widthKnown |= ahead < 0 && modulo(ahead) == step;
            if (ahead > 0 && steps.size() < 100_000) {
                steps.merge(ahead, 1, Integer::sum);
            }
            // The step that follows a late packet is no gap.
            boolean resumes = i > 1 && sound[i - 1] < sound[i - 2];
            if (ahead > 0 && !resumes && ahead / step < FAR) {
                usualGap = Math.max(usualGap, ahead / step - 1);
            }
        }
        if (!trusted && given.step() == null) {
            requireStepOfOne(steps);
        }
    }

    private static void requireStepOfOne(Map<Long, Integer> steps) {
        int all = steps.values().stream().mapToInt(Integer::intValue).sum();
        int ones = steps.getOrDefault(1L, 0);
        Map.Entry<Long, Integer> usual =
                steps.entrySet().stream().max(Map.Entry.comparingByValue()).orElse(Map.entry(1L, 0));
        if ((all >= 3 && ones == 0) || (all >= 10 && (ones < 0.05 * all || usual.getValue() > 2 * ones + 5))) {
            throw new BadInputException("its numbers seldom rise by 1, and most often by " + usual.getKey()
                    + ". If the counter steps so, say --counter-step " + usual.getKey()
                    + "; if the numbers between were lost, --counter-step 1. " + SENDERS
                    + ". Times of arrival alone do not tell what was sent, and cannot be fitted");
        }
    }

    private boolean isLateAcrossWrap(int row) {
        long behind = modulo(highestNumber - numbers[row]);
        return wraps > 0 && behind > 0 && behind / step <= Math.min(FAR, range() / 8);
    }

    private void advance(int row, long ahead) {
        long gap = ahead / step - 1;
        if (given.maxGap() != null && gap > given.maxGap()) {
            restart(row);
            return;
        } else if (ahead % step != 0) {
            throw new BadInputException(jump(row) + ", which is no multiple of --counter-step " + step);
        } else if (!trusted && given.maxGap() == null && gap > Math.max(100, numbers.length)) {
            throw new BadInputException(jump(row) + ". If the count began again there, say --max-gap "
                    + Math.min(gap - 1, Math.max(100, numbers.length))
                    + (gap > PacketLog.MAX_SLOTS
                            ? "; as a gap it is past the limit of 10,000,000 packets. "
                            : "; if all between were lost, --max-gap " + gap + ". ")
                    + SENDERS);
        } else if (gap >= FAR) {
            log.warn(jump(row) + ", which was read as " + gap
                    + " losses; if the count began again there, say --max-gap " + (gap - 1));
        }
        PacketLog.requireWithinLimit(Math.max(gap, highest + gap + 1));
        highest += (int) (gap + 1);
        highestNumber = numbers[row];
        put(row, highest);
    }

    private String jump(int row) {
        return "the sequence jumps from " + highestNumber + " to " + numbers[row];
    }

    private void stepBack(int row, long behind) {
        long ahead = modulo(-behind);
        long gap = ahead / step - 1;
        boolean canWrap = bits > 0 && ahead > 0 && ahead % step == 0;
        boolean closeWrap =
                canWrap && ahead < behind && (widthKnown || bits >= 8) && gap <= Math.min(NEAR, range() / 4);
        if (!closeWrap && isPassing(row, behind)) {
            lateOrStray(row, behind);
        } else if (canWrap && isWrap(row, gap, ahead < behind)) {
            wraps++;
            advance(row, ahead);
        } else if (row == runRow + 1 && behind > NEAR * step && !trusted) {
            stray(runRow);
            begin(row, runStart);
        } else if (bits == 0 || (startsOver(row) && (!canWrap || gap > 4 * usualGap + 8))) {
            restart(row);
        } else if (canWrap && given.bits() != null && !trusted) {
            wraps++;
            advance(row, ahead);
        } else {
            throw new BadInputException("the sequence falls from " + highestNumber + " to " + numbers[row]
                    + " and goes on from there. If the count began again, say --counter-bits 0"
                    + (canWrap && !trusted
                            ? "; if it wrapped and " + gap + " packets were lost, --counter-bits " + bits
                            : "")
                    + ". " + SENDERS);
        }
    }

    /** Returns whether the count soon goes on from its highest number, or the rows until then fill its holes. */
    private boolean isPassing(int row, long behind) {
        int length = 0;
        int repeated = 0;
        int outside = 0;
        for (int next = row;
                next < numbers.length && length <= 4 * NEAR && numbers[next] - highestNumber <= 0;
                next++) {
            if (next == row || numbers[next] != numbers[next - 1]) {
                long slot = highest - (highestNumber - numbers[next]) / step;
                length++;
                outside += slot < lowest ? 1 : 0;
                repeated += slot >= runStart && seen.get(key((int) slot, next)) ? 1 : 0;
            }
        }
        boolean resumes = row + length < numbers.length;
        if (length <= SHORT_RUN) {
            return resumes || length == 1 || behind <= SHORT_RUN * step || (repeated == 0 && outside == 0);
        }
        return outside <= SHORT_RUN
                && (repeated <= length / 4 || (resumes && length <= NEAR && !startsOver(row) && range() > 4 * NEAR));
    }

    private boolean isWrap(int row, long gap, boolean shorterWay) {
        if (gap == 0 || (given.bits() != null && shorterWay && !(trusted && gap > FAR && startsOver(row)))) {
            return true;
        } else if (widthKnown) {
            return gap <= 2 * usualGap + 2 || (shorterWay && gap < FAR && !startsOver(row));
        }
        // A restart would hardly happen just below a power of two.
        return (bits >= 6 && gap <= usualGap)
                || (gap < FAR && (gap <= range() / 256 || (bits % 16 == 0 && shorterWay)));
    }

    /** Returns whether a row's number is one at which a count begins, or below all of the present run. */
    private boolean startsOver(int row) {
        long number = numbers[row];
        return (number >= 0 && number / step <= usualGap + 1)
                || (wraps == 0 && number - numbers[runRow] <= usualGap * step);
    }

    private void lateOrStray(int row, long behind) {
        long places = behind / step;
        if (behind <= 0 || behind % step != 0 || places > FAR || (highest - places < lowest && places > NEAR)) {
            stray(row);
            return;
        }
        veryLate += places > NEAR ? 1 : 0;
        put(row, (int) (highest - places));
    }

    private void stray(int row) {
        slots[row] = STRAY;
        if (strays++ < 3) {
            log.warn("the sequence number " + numbers[row]
                    + " fits neither neighbour, so its row was left out as corrupt");
        }
    }

    private void restart(int row) {
        if (restarts++ < 3) {
            log.assume("the count began again from " + highestNumber + " to " + numbers[row]
                    + ", and nothing was lost between (--counter-bits, --max-gap)");
        }
        begin(row, endRun(row));
    }

    private void begin(int row, int slot) {
        runRow = row;
        runStart = slot;
        lowest = slot;
        highest = slot;
        highestNumber = numbers[row];
        seen.clear(2 * slot, Math.max(seen.length(), 2 * slot + 2));
        put(row, slot);
    }

    /** Makes room for packets that were sent before the run's first row, and returns the next free slot. */
    private int endRun(int end) {
        int shift = runStart - lowest;
        for (int row = runRow; row < end; row++) {
            slots[row] = slots[row] == STRAY ? STRAY : slots[row] + shift;
        }
        return highest + shift + 1;
    }

    private void put(int row, int slot) {
        slots[row] = slot;
        lowest = Math.min(lowest, slot);
        if (slot >= runStart) {
            seen.set(key(slot, row));
        }
    }

    /** A reply after a notice of loss is no repeat, so the two are remembered apart. */
    private int key(int slot, int row) {
        return 2 * slot + (rows.get(row).delivered() ? 0 : 1);
    }

    private void report() {
        if (strays > Math.max(2, 0.05 * numbers.length)
                || (!trusted && !given.mergeRepeats() && veryLate > Math.max(5, 0.1 * numbers.length))) {
            throw new BadInputException(
                    (strays + veryLate) + " of " + numbers.length + " sequence numbers are far out of order. " + SENDERS
                            + "; if the column is wrong, say --sequence");
        }
        if (wraps > 0) {
            log.assume("the counter has " + bits + " bits and wrapped " + (wraps == 1 ? "once" : wraps + " times")
                    + "; an outage of a whole turn cannot be seen (--counter-bits)");
        }
        if (restarts > 3) {
            log.assume("the count began again " + restarts + " times in all");
        }
        if (strays > 3) {
            log.warn(strays + " rows in all were left out as corrupt");
        }
        if (veryLate > 0 && !trusted) {
            log.assume(veryLate + " rows that are more than " + NEAR + " places behind are late packets");
        }
    }

    private boolean fitsWidth(long number) {
        return bits > 0 && (bits >= 63 || number < 1L << bits);
    }

    /** Returns the packets in one turn of the counter. */
    private long range() {
        return (1L << Math.min(62, bits == 0 ? 62 : bits)) / step;
    }

    private long modulo(long difference) {
        return bits == 0 || bits == 64 ? difference : difference & ((1L << bits) - 1);
    }
}
