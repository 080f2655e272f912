package dev.holdoff.fitting.log;

import dev.holdoff.results.BadInputException;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * What the user says about a log. Whatever is null or empty is left to the log. docs/scenario.md describes each option.
 *
 * @param keep the value that a row must have in a column to be read
 */
public record LogOptions(Columns columns, Outcomes outcomes, Map<String, String> keep, Counting counting, Times times) {
    /** A table's columns, each given by its name, by its position from 1, or as {@code none}. */
    public record Columns(
            @Nullable String sequence,
            @Nullable String outcome,
            @Nullable String roundTrip,
            @Nullable String roundTripUnit) {
        public static final Columns NONE = new Columns(null, null, null, null);

        public Columns {
            require(
                    roundTripUnit == null || roundTripUnit.matches("[mµμun]?s"),
                    "--round-trip-unit must be s, ms, us or ns");
        }
    }

    /** The values that mean lost and delivered. */
    public record Outcomes(List<String> lost, List<String> delivered) {
        public Outcomes {
            lost = lost.stream().map(Cells::normal).toList();
            delivered = delivered.stream().map(Cells::normal).toList();
            require(lost.stream().noneMatch(delivered::contains), "--lost and --delivered name the same value");
        }

        boolean names(String value) {
            return lost.contains(value) || delivered.contains(value);
        }
    }

    /** How the packets are counted. A counter of 0 bits never wraps. */
    public record Counting(
            @Nullable Integer bits,
            @Nullable Long step,
            @Nullable Long maxGap,
            boolean mergeRepeats,
            @Nullable Integer inFlight,
            boolean ignoreSummary) {
        public static final Counting NONE = new Counting(null, null, null, false, null, false);

        public Counting {
            require(bits == null || (bits >= 0 && bits <= 64), "--counter-bits must be from 0 to 64");
            require(step == null || (step >= 1 && step <= 1e9), "--counter-step must be from 1 to 1,000,000,000");
            require(maxGap == null || maxGap >= 0, "--max-gap must not be negative");
            require(inFlight == null || inFlight >= 0, "--in-flight must not be negative");
        }

        Counting orBits(int usual) {
            return bits == null ? new Counting(usual, step, maxGap, mergeRepeats, inFlight, ignoreSummary) : this;
        }
    }

    /** The time between packets, the longest round trip that counts, and whether outages count by their duration. */
    public record Times(
            @Nullable Duration interval, @Nullable Duration deadline, boolean byTime) {}

    /** An option that was passed over in silence would let the user believe in a count that it did not shape. */
    void refuseColumns(String form, boolean hasHosts) {
        require(
                columns.equals(Columns.NONE),
                "--sequence, --outcome, --round-trip and --round-trip-unit are for tables, and this is " + form);
        require(
                keep.keySet().stream().allMatch(key -> hasHosts && key.equals("host")),
                hasHosts ? "in " + form + ", --keep takes only host=ADDRESS" : "--keep does not apply to " + form);
    }

    private static void require(boolean holds, String rule) {
        if (!holds) {
            throw new BadInputException(rule);
        }
    }
}
