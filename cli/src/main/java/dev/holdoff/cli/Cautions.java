package dev.holdoff.cli;

import dev.holdoff.lab.Advice;
import dev.holdoff.model.internal.Experiment;
import java.util.Optional;

/** Warnings about a design that do not stop a command. Each kind is given once. */
final class Cautions {
    private boolean conditions;
    private boolean tails;

    void warnBeforeRunning(Experiment experiment) {
        if (!conditions) {
            Optional<String> warning = Advice.failedConditions(experiment);
            warning.ifPresent(Terminal::warn);
            conditions = warning.isPresent();
        }
    }

    void warnBeforeSimulating(Experiment experiment) {
        warnBeforeRunning(experiment);
        if (!tails && experiment.design().heavyTails()) {
            tails = true;
            Terminal.warn(Advice.HEAVY_TAILS);
        }
    }
}
