package dev.holdoff.model.trigger;

import dev.holdoff.model.Design;
import dev.holdoff.model.Turns;
import dev.holdoff.model.analysis.ConstantSendingCurve;
import dev.holdoff.model.analysis.EquivalentLoop;
import dev.holdoff.model.batch.InformationBatch;
import dev.holdoff.model.batch.Recent;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;

/**
 * One run's account of its silences, or on a shared medium of its departures from its turns. For every trigger, E[size at t] = S[t] + E[owed[t]], where owed[t] sums the regrets for tick t
 * of all earlier silent ticks. The guard allows silence only while owed[t] stays within the {@link Allowance} on every tick ahead.
 * docs/method.md has the proof.
 */
final class Guard {
    /**
     * What the runs of one loop share.
     *
     * @param shift what to add to a tick to find its phase in the table
     */
    record Tables(RegretTable regrets, Allowance allowance, Turns turns, int shift, int delay, int plantStates) {
        private static final Recent<List<Object>, RegretTable> REGRETS = new Recent<>();

        private static RegretTable regrets(Design design, Turns turns) {
            return REGRETS.get(List.of(design, turns), () -> new RegretTable(design, turns));
        }

        static Tables of(EquivalentLoop loop) {
            Design design = loop.design();
            Turns turns = loop.turns();
            if (turns.equals(Turns.EVERY_TICK)) {
                // Asked first, the table names a channel that is too lossy. On a medium the allowance names turns that
                // are too few.
                regrets(design, turns);
            }
            Allowance allowance = new Allowance(ConstantSendingCurve.of(loop), design.objective(), turns);
            // Under round robin the copies of a loop have the same turns but for a shift, so one table serves them all.
            boolean[] twice = new boolean[2 * turns.cycle()];
            for (int k = 0; k < twice.length; k++) {
                twice[k] = turns.on(k + 1L);
            }
            int cycle = turns.cycle();
            int start = IntStream.range(0, cycle)
                    .reduce((a, b) -> Arrays.compare(twice, a, a + cycle, twice, b, b + cycle) <= 0 ? a : b)
                    .orElseThrow();
            RegretTable table = regrets(design, Turns.of(Arrays.copyOfRange(twice, start, start + cycle)));
            return new Tables(
                    table,
                    allowance,
                    turns,
                    cycle - start,
                    loop.delay(),
                    design.plant().states());
        }
    }

    private final Tables tables;

    /** The allowance less what is owed, for the ticks after {@link #tick}. */
    private final double[] room;

    /** What is owed on the ticks past the table, by their remainder modulo its period. It is empty if regrets die out. */
    private final double[] owedForEver;

    private final double[] regrets;

    private final double[] scratch;

    /** The tick of the true state that the last decision could first affect. */
    private long tick;

    Guard(Tables tables) {
        this.tables = tables;
        tick = tables.delay;
        room = new double[tables.regrets.ticks()];
        Arrays.setAll(room, h -> tables.allowance.at(tick + h + 1));
        owedForEver = new double[tables.regrets.period()];
        regrets = new double[room.length];

        scratch = new double[RegretRecursion.terms(tables.plantStates())];
    }

    /** Returns the least room that departing would leave. If that is 0 or more, it is allowed. */
    double margin(InformationBatch now, int run) {
        moveTo(now.tick() + tables.delay);
        tables.regrets.regrets(
                tables.turns.phase(now.tick() + tables.shift),
                now.estimate.vector(run),
                now.error.vector(run),
                now.beliefs.of(run),
                scratch,
                regrets);
        return Math.min(leastRoom(), leastRoomPastTable());
    }

    /** Books the departure whose margin was last asked for. */
    void book() {
        for (int h = 0; h < room.length; h++) {
            room[h] -= regrets[h];
        }
        for (int h = room.length - owedForEver.length; h < room.length; h++) {
            owedForEver[phase(tick + h + 1)] += regrets[h];
        }
    }

    private void moveTo(long now) {
        int passed = (int) Math.min(room.length, now - tick);
        System.arraycopy(room, passed, room, 0, room.length - passed);
        tick = now;
        for (int h = room.length - passed; h < room.length; h++) {
            long ahead = now + h + 1;
            room[h] = tables.allowance.at(ahead) - (owedForEver.length == 0 ? 0 : owedForEver[phase(ahead)]);
        }
    }

    private double leastRoom() {
        double least = Double.POSITIVE_INFINITY;
        for (int h = 0; h < room.length; h++) {
            double left = room[h] - regrets[h];
            if (!(left >= least)) {
                if (Double.isNaN(left)) {
                    return left;
                }
                least = left;
            }
        }
        return least;
    }

    private double leastRoomPastTable() {
        double least = Double.POSITIVE_INFINITY;
        for (int h = room.length - owedForEver.length; h < room.length; h++) {
            least = Math.min(
                    least,
                    tables.allowance.leastFrom(tick + room.length) - owedForEver[phase(tick + h + 1)] - regrets[h]);
        }
        return least;
    }

    private int phase(long ahead) {
        return (int) (ahead % owedForEver.length);
    }
}
