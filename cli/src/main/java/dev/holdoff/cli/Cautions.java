package dev.holdoff.cli;

import dev.holdoff.lab.Advice;
import dev.holdoff.lab.LossyActuator;
import dev.holdoff.lab.Tails;
import dev.holdoff.lab.simulation.Settling;
import dev.holdoff.loop.Experiment;
import dev.holdoff.loop.medium.Share;
import dev.holdoff.model.Design;
import dev.holdoff.report.ChoiceText;
import dev.holdoff.scenario.Resolved;
import dev.holdoff.scenario.Scenario;
import java.util.Collections;
import java.util.HashSet;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.IntConsumer;
import java.util.function.Supplier;

/** Warnings about a design that do not stop a command. Each kind is given once. */
final class Cautions {
    private static final int MAX_WARNINGS = 20;

    /** A chosen run of more ticks keeps the user waiting, and so is explained before it starts. */
    private static final long LONG_RUN = 10_000;

    private final Set<String> kinds = new HashSet<>();
    private final Set<String> given = new HashSet<>();
    private String whose = "";

    void warnOfFilter(Experiment experiment) {
        once("filter", () -> Advice.uncorrectedMode(experiment));
    }

    void warnOfLength(Scenario scenario) {
        if (scenario.experiment().lastTick() > LONG_RUN) {
            once(
                    "length",
                    () -> ChoiceText.length(scenario)
                            .map(why -> "a long run was chosen: " + why + "; run.ticks sets another length"));
        }
    }

    /** Gives the warnings that hold for any trigger. */
    void warnBeforeTuning(Scenario scenario) {
        once("actuator", () -> LossyActuator.tooLossy(scenario.experiment()));
        warnOfLength(scenario);
        warnOfFilter(scenario.experiment());
        once("floor", () -> Advice.impossibleBound(scenario.experiment()));
    }

    void warnBeforeRunning(List<Experiment> loops) {
        forEachDesign(loops, loop -> warnOfDesign(loops.get(loop)));
    }

    private void warnOfDesign(Experiment experiment) {
        once("actuator", () -> LossyActuator.tooLossy(experiment));
        warnOfFilter(experiment);
        // The floor and the published conditions rest on the scenario's noise, which an outside plant need not have.
        if (!experiment.outside()) {
            once("floor", () -> Advice.impossibleBound(experiment));
            once("conditions", () -> Advice.failedConditions(experiment));
        }
        once("guarantee", () -> Advice.missingGuarantee(experiment));
    }

    /** Also gives the warnings of a grid's point, up to a number that a person would still read. */
    void warnBeforePoint(Resolved point) {
        point.warnings().stream()
                .filter(warning -> given.size() < MAX_WARNINGS && given.add(warning))
                .forEach(Terminal::warn);
        warnBeforeSimulating(point);
    }

    void warnBeforeSimulating(Resolved scenario) {
        forEachDesign(scenario.network().loops(), loop -> {
            Experiment experiment = scenario.network().loops().get(loop);
            warnOfLength(scenario.loops().get(loop));
            warnOfDesign(experiment);
            if (Tails.heavy(experiment) && kinds.add("tails")) {
                Terminal.warn(Advice.HEAVY_TAILS + whose);
            }
            if (!Settling.settles(experiment) && kinds.add("unsettled")) {
                Terminal.warn("the run ends before it settles; testing the bound takes "
                        + Settling.ticksNeeded(experiment) + " ticks" + whose);
            }
        });
    }

    /** Of loops on a medium, each warning names the first that has it. Copies share a design, and are asked once. */
    private void forEachDesign(List<Experiment> loops, IntConsumer warn) {
        Set<Design> asked = Collections.newSetFromMap(new IdentityHashMap<>());
        for (int loop = 0; loop < loops.size(); loop++) {
            if (asked.add(loops.get(loop).design())) {
                Share share = loops.get(loop).share();
                whose = share == null ? "" : " (loop " + share.name() + ")";
                warn.accept(loop);
            }
        }
    }

    private void once(String kind, Supplier<Optional<String>> warning) {
        if (!kinds.contains(kind)) {
            warning.get().ifPresent(text -> {
                kinds.add(kind);
                Terminal.warn(text + whose);
            });
        }
    }
}
