package dev.holdoff.lab;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import dev.holdoff.lab.simulation.Effort;
import dev.holdoff.lab.simulation.Ensemble;
import dev.holdoff.lab.simulation.SimulationSummary;
import dev.holdoff.lab.simulation.Verdict;
import dev.holdoff.loop.Experiment;
import dev.holdoff.scenario.Scenario;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class UnusualChannelsTest {
    @ParameterizedTest
    @ValueSource(strings = {"paper", "pendulum"})
    void aStateThatCannotBeReachedChangesNothing(String example) {
        Scenario scenario = Examples.source(
                        example, "channel.gilbert_elliott={to_bad: 0, to_good: 0.001}", "run.ticks=500")
                .resolve();
        Experiment perfect = Examples.experiment(example, "channel.bernoulli=0", "run.ticks=500");
        scenario.requireRunnable();
        Analysis analysis = Analysis.of(scenario.experiment());
        assertThat(analysis.spectralRadius()).isZero();
        assertThat(analysis.maxLookahead()).isEqualTo(Analysis.of(perfect).maxLookahead());
        assertThat(analysis.constantSendingBound())
                .isCloseTo(Analysis.of(perfect).constantSendingBound(), withinPercentage(1e-9));
        assertThat(Examples.simulate(scenario.experiment(), 20).steadyFraction())
                .isEqualTo(Examples.simulate(perfect, 20).steadyFraction());
    }

    @Test
    void aStablePlantOnADeadLinkSettlesAtItsOpenLoopVariance() {
        Scenario scenario = Examples.source(
                        "paper", "plant.a=0.5", "channel.bernoulli=1", "trigger.policy=always", "run.ticks=1000")
                .resolve();
        scenario.requireRunnable();
        SimulationSummary summary = Examples.simulate(scenario.experiment(), 200);
        assertThat(summary.objective()).isEqualTo(Verdict.MET);
        assertThat(summary.heavyTails()).isFalse();
        assertThat(summary.steadyMeanSquare()).isCloseTo(4.0 / 3, withinPercentage(2));
        assertThat(Analysis.of(scenario.experiment()).constantSendingBound()).isCloseTo(4.0 / 3, within(1e-12));
    }

    @Test
    void onAPeriodicChannelTheLeastBoundIsThatOfTheWorstPhase() {
        String cycle = "[[0,0,1],[1,0,0],[0,1,0]]";
        Analysis analysis = Analysis.of(Examples.experiment(
                "paper",
                "plant.a=2",
                "controller.closed_loop=0",
                "channel={drop: [0,1,1], sums_to_one: columns, when_silent: " + cycle + ", when_sending: " + cycle
                        + "}"));
        // One, two and three ticks of noise: 1, 1 + 4 and 1 + 4 + 16.
        assertThat(analysis.constantSendingBound()).isCloseTo(21, within(1e-12));
        assertThat(analysis.constantSendingMean()).isCloseTo(9, within(1e-12));
    }

    @Test
    void theWorstPhaseOfARandomPeriodicChannelIsWhatASimulationShows() {
        // The two halves alternate, and the first state is left for good, for either of them.
        String moves = "[[0,0,0,0],[0.8,0,0,0.3],[0,0,0,0.7],[0.2,1,1,0]]";
        Experiment experiment = Examples.experiment(
                "paper",
                "controller.closed_loop=0.3",
                "trigger.policy=always",
                "run.ticks=60",
                "plant.initial_state=0",
                "channel={drop: [0,0.5,0.9,0.05], sums_to_one: columns, when_silent: " + moves + ", when_sending: "
                        + moves + "}");
        Ensemble ensemble = Examples.ensemble(experiment, Effort.unwatched(40_000, 2));
        Analysis analysis = Analysis.of(experiment);
        assertThat(analysis.constantSendingBound())
                .isCloseTo(
                        Math.max(ensemble.meanSquare(59), ensemble.meanSquare(60)),
                        within(4 * ensemble.standardError(60)))
                .isGreaterThan(1.1 * analysis.constantSendingMean());
    }
}
