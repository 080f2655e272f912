package dev.holdoff.model.trigger;

import dev.holdoff.model.Design;
import dev.holdoff.model.Objective;

/** Stays silent after a reception until G ≥ 0, and from then on sends until the next reception. */
final class LookaheadTrigger implements Trigger {
    private final LookaheadFunction function;
    private final Objective objective;
    private final double rateSquared;
    private final boolean restartsEnvelope;

    private long reception = Long.MIN_VALUE;
    private boolean retrying;
    private double envelope;
    private long ticksAboveBound;
    private double lookahead = Double.NaN;

    LookaheadTrigger(Design design, LookaheadFunction function, Envelope kind) {
        this.function = function;
        objective = design.objective();
        rateSquared = objective.rate() * objective.rate();
        restartsEnvelope = kind == Envelope.LAST_RECEPTION;

        startEnvelope(design.initialSize());
    }

    @Override
    public boolean shouldSend(Observation now) {
        Observer observer = (Observer) now;
        if (observer.lastReception() != reception) {
            reception = observer.lastReception();
            retrying = false;
            if (restartsEnvelope) {
                long missed = observer.tick() - reception - 1;
                double size = observer.lastReceivedSize();
                startEnvelope(missed == 0 ? size : objective.decayed(size, missed));
            }
        }
        envelope = LookaheadFunction.decay(envelope, rateSquared, --ticksAboveBound);
        if (retrying) {
            lookahead = Double.NaN;
            return true;
        }
        lookahead = function.value(observer.estimate, observer.error, envelope, ticksAboveBound, observer.belief);
        // Written so that a G that has overflowed to NaN sends.
        retrying = !(lookahead < 0);
        return retrying;
    }

    @Override
    public double lookahead() {
        return lookahead;
    }

    private void startEnvelope(double size) {
        envelope = size;
        ticksAboveBound = function.ticksAboveBound(size);
    }
}
