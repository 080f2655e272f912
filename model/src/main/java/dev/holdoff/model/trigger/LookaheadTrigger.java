package dev.holdoff.model.trigger;

import dev.holdoff.model.Objective;
import dev.holdoff.model.analysis.EquivalentLoop;

/** Stays silent after a reception until G ≥ 0, and from then on sends until the next reception. */
final class LookaheadTrigger implements Trigger {
    private final LookaheadFunction function;
    private final Objective objective;
    private final double rateSquared;
    private final double floor;
    private final boolean restartsEnvelope;

    private long reception = Long.MIN_VALUE;
    private boolean retrying;
    private double envelope;
    private long ticksAboveBound;
    private double statistic = Double.NaN;

    LookaheadTrigger(EquivalentLoop loop, LookaheadFunction function, Envelope kind) {
        this.function = function;
        objective = loop.design().objective();
        floor = loop.floor();
        rateSquared = objective.rate() * objective.rate();
        restartsEnvelope = kind == Envelope.LAST_RECEPTION;

        startEnvelope(objective.decayed(loop.initialSize(), loop.delay()));
    }

    @Override
    public boolean shouldSend(Observation now) {
        InformationState information = (InformationState) now;
        if (information.lastReception() != reception) {
            reception = information.lastReception();
            retrying = false;
            if (restartsEnvelope) {
                long missed = information.tick() - reception - 1;
                double size = information.lastReceivedSize() + floor;
                startEnvelope(missed == 0 ? size : objective.decayed(size, missed));
            }
        }
        envelope = LookaheadFunction.decay(envelope, rateSquared, --ticksAboveBound);
        if (information.restart == information.tick()) {
            startEnvelope(information.stateSize() + floor);
        }
        if (retrying) {
            statistic = Double.NaN;
            return true;
        }
        statistic =
                function.value(information.estimate, information.error, envelope, ticksAboveBound, information.belief)
                        + floor;
        // Written so that a G that has overflowed to NaN sends.
        retrying = !(statistic < 0);
        return retrying;
    }

    @Override
    public double statistic() {
        return statistic;
    }

    @Override
    @SuppressWarnings("deprecation") // Released programs read G under this name.
    public double lookahead() {
        return statistic;
    }

    private void startEnvelope(double size) {
        envelope = size;
        ticksAboveBound = function.ticksAboveBound(size);
    }
}
