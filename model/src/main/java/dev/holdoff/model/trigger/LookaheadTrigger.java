package dev.holdoff.model.trigger;

import dev.holdoff.model.Objective;
import dev.holdoff.model.analysis.EquivalentLoop;
import dev.holdoff.model.batch.BatchTrigger;
import dev.holdoff.model.batch.InformationBatch;
import dev.holdoff.model.batch.Rows;
import dev.holdoff.model.batch.RunSet;
import java.util.Arrays;

/** Stays silent after a reception until G ≥ 0, and from then on sends until the next reception. */
final class LookaheadTrigger implements BatchTrigger {
    private static final int CLEARED_EVERY = 256;

    private final LookaheadFunction function;
    private final Objective objective;
    private final double rateSquared;
    private final double floor;
    private final boolean restartsEnvelope;
    private final long[] reception;
    private final LookaheadFunction.ForBatch batch;
    private final RunSet everyRun;
    private final RunSet received;
    private final RunSet retrying;
    private final double[] envelope;

    /** The ticks until each envelope falls to the bound, and 0 once it has. */
    private final int[] ticksAboveBound;

    private final double[] statistics;

    /** The runs whose last reception may have changed since the last decision. */
    private RunSet receivers;

    private long repairs;

    LookaheadTrigger(EquivalentLoop loop, LookaheadFunction function, Envelope kind, int runs) {
        this.function = function;
        objective = loop.design().objective();
        floor = loop.floor();
        rateSquared = objective.rate() * objective.rate();
        restartsEnvelope = kind == Envelope.LAST_RECEPTION;
        reception = new long[runs];
        batch = function.new ForBatch(runs);
        everyRun = new RunSet(runs);
        everyRun.fill();
        received = new RunSet(runs);
        receivers = everyRun;
        retrying = new RunSet(runs);
        envelope = new double[runs];
        ticksAboveBound = new int[runs];
        statistics = new double[runs];
        Arrays.fill(reception, Long.MIN_VALUE);
        Arrays.fill(statistics, Double.NaN);
        double first = objective.decayed(loop.initialSize(), loop.delay());
        Arrays.fill(envelope, first);
        Arrays.fill(ticksAboveBound, ticksAboveBound(first));
    }

    @Override
    public void decide(InformationBatch now, RunSet wishes) {
        if (receivers.size() > 0) {
            startAfresh(now);
        }
        decay(now.tick());
        for (int run = 0; now.restarts() && run < envelope.length; run++) {
            startEnvelope(now.size(now.state, run) + floor, run);
        }
        batch.values(now, retrying, envelope, ticksAboveBound, statistics);
        for (int run = 0; floor != 0 && run < statistics.length; run++) {
            statistics[run] += floor;
        }
        for (int place = 0; place < retrying.size(); place++) {
            statistics[retrying.get(place)] = Double.NaN;
        }
        // A G that has overflowed to NaN sends too.
        wishes.addUnlessBelow(statistics, 0);
        retrying.clear();
        retrying.addAll(wishes);
    }

    @Override
    public void finish(InformationBatch now, RunSet senders, RunSet told) {
        receivers = now.repairs() == repairs ? told : everyRun;
        repairs = now.repairs();
    }

    private void decay(long tick) {
        for (int run = 0; run < envelope.length; run++) {
            envelope[run] *= rateSquared;
        }
        for (int run = 0; run < envelope.length; run++) {
            ticksAboveBound[run] = Rows.positivePart(ticksAboveBound[run] - 1);
        }
        // G does not depend on an envelope under the bound. One that went on falling would reach the subnormal numbers,
        // which are slow.
        for (int run = 0; tick % CLEARED_EVERY == 0 && run < envelope.length; run++) {
            envelope[run] = ticksAboveBound[run] == 0 ? 0 : envelope[run];
        }
    }

    private int ticksAboveBound(double size) {
        return Rows.positivePart((int) function.ticksToBound(size));
    }

    private void startAfresh(InformationBatch now) {
        double[] sizes = restartsEnvelope ? now.lastReceivedSizes() : envelope;
        received.clear();
        for (int place = 0; place < receivers.size(); place++) {
            int run = receivers.get(place);
            if (reception[run] == now.lastReception(run)) {
                continue;
            }
            reception[run] = now.lastReception(run);
            received.add(run, 1);
            if (restartsEnvelope) {
                long missed = now.tick() - reception[run] - 1;
                startEnvelope(missed == 0 ? sizes[run] + floor : objective.decayed(sizes[run] + floor, missed), run);
            }
        }
        retrying.removeAll(received);
    }

    private void startEnvelope(double size, int run) {
        envelope[run] = size;
        ticksAboveBound[run] = ticksAboveBound(size);
    }

    @Override
    public double statistic(int run) {
        return statistics[run];
    }
}
