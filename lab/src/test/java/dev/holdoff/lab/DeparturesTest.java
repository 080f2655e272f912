package dev.holdoff.lab;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.holdoff.lab.simulation.Verdict;
import dev.holdoff.model.internal.Experiment;
import dev.holdoff.model.internal.Simulator;
import dev.holdoff.model.trigger.Observer;
import java.util.ArrayList;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import org.junit.jupiter.api.Test;

/** Each finding of docs/departures.md, on the scenario that the page names. */
class DeparturesTest {
    @Test
    void aBoundAboveThePrintedOneFailsTheConditions() {
        Analysis analysis = Analysis.of(Examples.experiment("departures/between-the-bounds"));

        assertThat(analysis.bound()).isBetween(analysis.necessaryBound(), analysis.sufficientBound());
        assertThat(analysis.conditionsHold()).isFalse();
    }

    @Test
    void aGoodChannelBreaksThePublishedFractionBoundButNotOurs() {
        Experiment experiment = Examples.experiment("departures/good-channel");
        Analysis analysis = Analysis.of(experiment);

        assertThat(Examples.simulate(experiment, 200).steadyFraction())
                .isBetween(35 * analysis.fractionBoundAsPublished(), analysis.fractionBound());
    }

    @Test
    void aDesignThatMeetsTheConditionsIsViolatedUntilTheEnvelopeIsTheInitialOne() {
        String name = "departures/conditions-hold-objective-fails";

        assertThat(Analysis.of(Examples.experiment(name)).conditionsHold()).isTrue();
        assertThat(Examples.simulate(Examples.experiment(name), 1000).objective())
                .isEqualTo(Verdict.VIOLATED);
        assertThat(Examples.simulate(Examples.experiment(name, "trigger.envelope=initial", "run.ticks=1000"), 10_000)
                        .objective())
                .isEqualTo(Verdict.MET);
    }

    @Test
    void theBeliefAfterADropUsesWhatTheDropReveals() {
        Observer observer = Observer.prepare(
                        Examples.experiment("departures/telling-drop").design())
                .get();
        observer.measure(new double[] {1});
        observer.acknowledged(0);
        observer.measure(new double[] {1});
        observer.dropped();

        // The printed rule would give 0.1 · 0.9 + 0.8 · 0.1 = 0.17.
        assertThat(observer.belief(1)).isCloseTo(0.8, within(1e-15));
    }

    @Test
    void theObjectiveIsOnTheMeanExcessSinceItsSquareIsNeverNegative() {
        List<Double> excess = new ArrayList<>();
        new Simulator(Examples.experiment("paper"))
                .loop(0)
                .trace(5000, row -> excess.add(row.state()[0] * row.state()[0] - 18));
        DoubleSummaryStatistics settled =
                excess.stream().skip(2500).mapToDouble(h -> h).summaryStatistics();

        assertThat(settled.getAverage()).isNegative();
        assertThat(settled.getMax()).isPositive();
    }

    @Test
    void heavyTailsAreFlaggedOnlyWhereTheFourthMomentCanDiverge() {
        assertThat(Examples.simulate(Examples.experiment("departures/heavy-tails"), 10)
                        .heavyTails())
                .isTrue();
        assertThat(Examples.simulate(Examples.experiment("paper"), 10).heavyTails())
                .isFalse();
    }
}
