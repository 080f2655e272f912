package dev.holdoff.model.trigger;

import org.jspecify.annotations.Nullable;

/** Asks a trigger, then the heartbeat, then the guard. The guard comes last, since it books every silence that it allows. */
final class SafeguardedTrigger implements Trigger, SafeguardReport {
    private final Trigger trigger;
    private final @Nullable Guard guard;
    private final int maxSilence;
    private boolean forced;
    private boolean heartbeat;
    private double margin = Double.NaN;

    SafeguardedTrigger(Trigger trigger, @Nullable Guard guard, int maxSilence) {
        this.trigger = trigger;
        this.guard = guard;
        this.maxSilence = maxSilence;
    }

    @Override
    public boolean shouldSend(Observation now) {
        boolean wanted = trigger.shouldSend(now);
        heartbeat = !wanted && maxSilence > 0 && now.tick() - now.lastReception() >= maxSilence;
        if (wanted || heartbeat || guard == null) {
            margin = Double.NaN;
            forced = false;
        } else {
            margin = guard.requestSilence((InformationState) now);
            forced = !(margin >= 0);
        }
        return wanted || heartbeat || forced;
    }

    @Override
    public double statistic() {
        return trigger.statistic();
    }

    @Override
    public SafeguardReport safeguardReport() {
        return this;
    }

    @Override
    public boolean forced() {
        return forced;
    }

    @Override
    public boolean heartbeat() {
        return heartbeat;
    }

    @Override
    public double guardMargin() {
        return margin;
    }
}
