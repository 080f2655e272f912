package dev.holdoff.cli;

import dev.holdoff.lab.Advice;
import dev.holdoff.lab.simulation.Settling;
import dev.holdoff.loop.Experiment;
import dev.holdoff.scenario.Scenario;
import java.util.HashSet;
import java.util.Optional;
import java.util.Set;

/** Warnings about a design that do not stop a command. Each kind is given once. */
final class Cautions {
    private static final int MAX_WARNINGS = 20;

    private final Set<String> given = new HashSet<>();
    private boolean floor;
    private boolean conditions;
    private boolean guarantee;
    private boolean tails;
    private boolean tooShort;

    void warnIfImpossible(Experiment experiment) {
        if (!floor) {
            Optional<String> warning = Advice.impossibleBound(experiment);
            warning.ifPresent(Terminal::warn);
            floor = warning.isPresent();
        }
    }

    void warnBeforeRunning(Experiment experiment) {
        // The floor and the published conditions rest on the scenario's noise, which an outside plant need not have.
        if (!experiment.outside()) {
            warnIfImpossible(experiment);
        }
        if (!conditions && !experiment.outside()) {
            Optional<String> warning = Advice.failedConditions(experiment);
            warning.ifPresent(Terminal::warn);
            conditions = warning.isPresent();
        }
        if (!guarantee) {
            Optional<String> warning = Advice.missingGuarantee(experiment);
            warning.ifPresent(Terminal::warn);
            guarantee = warning.isPresent();
        }
    }

    /** Also gives the warnings of a grid's point, up to a number that a person would still read. */
    void warnBeforePoint(Scenario point) {
        point.warnings().stream()
                .filter(warning -> given.size() < MAX_WARNINGS && given.add(warning))
                .forEach(Terminal::warn);
        warnBeforeSimulating(point.experiment());
    }

    void warnBeforeSimulating(Experiment experiment) {
        warnBeforeRunning(experiment);
        if (!tails && experiment.design().heavyTails()) {
            tails = true;
            Terminal.warn(Advice.HEAVY_TAILS);
        }
        if (!tooShort && !Settling.settles(experiment)) {
            tooShort = true;
            Terminal.warn("the run ends before it settles; testing the bound takes " + Settling.ticksNeeded(experiment)
                    + " ticks");
        }
    }
}
