package dev.holdoff.model.trigger;

import java.util.function.ToDoubleFunction;

/** Sends whenever a number is at least its level, and also when the number has overflowed to NaN. */
final class LevelTrigger implements Trigger {
    private final ToDoubleFunction<InformationState> function;
    private final double level;
    private double statistic = Double.NaN;

    LevelTrigger(ToDoubleFunction<InformationState> function, double level) {
        this.function = function;
        this.level = level;
    }

    @Override
    public boolean shouldSend(Observation now) {
        statistic = function.applyAsDouble((InformationState) now);
        return !(statistic < level);
    }

    @Override
    public double statistic() {
        return statistic;
    }
}
