package dev.holdoff.loop.simulation;

import static org.assertj.core.api.Assertions.assertThat;

import dev.holdoff.loop.Clocking;
import dev.holdoff.loop.Experiment;
import dev.holdoff.loop.LateInput;
import dev.holdoff.loop.RunSettings;
import dev.holdoff.loop.TraceRow;
import dev.holdoff.loop.plant.PlantProcess;
import dev.holdoff.loop.plant.TruePlant;
import dev.holdoff.model.Channel;
import dev.holdoff.model.Design;
import dev.holdoff.model.Designs;
import dev.holdoff.model.trigger.Envelope;
import dev.holdoff.model.trigger.Policy;
import dev.holdoff.model.trigger.RelativePolicy;
import dev.holdoff.model.trigger.Safeguards;
import dev.holdoff.model.trigger.ValuePolicy;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Predicate;
import org.junit.jupiter.api.Test;

class SimulatorTest {
    static final RunSettings RUN = new RunSettings(
            600,
            Duration.ofMillis(5),
            Clocking.LOCKSTEP,
            7,
            Duration.ofMillis(3),
            LateInput.HOLD,
            Duration.ofSeconds(10));

    @Test
    void theFastPathGivesTheBitsOfTheFullLoop() {
        int taken = 0;
        for (int seed = 0; seed < 300; seed++) {
            Policy policy =
                    new Policy.Lookahead(1 + seed % 3, seed % 2 == 0 ? Envelope.INITIAL : Envelope.LAST_RECEPTION);
            Simulator simulator = new Simulator(experiment(Designs.random(seed), policy));
            RunRecord quick = new RunRecord(600);
            RunRecord full = new RunRecord(600);
            if (simulator.recordByFastPath(seed, quick)) {
                taken++;
                assertThat(simulator.loop(seed).record(full)).isEmpty();
                assertThat(quick.sizes).as("seed %d", seed).isEqualTo(full.sizes);
                assertThat(quick.fates).as("seed %d", seed).isEqualTo(full.fates);
            }
        }
        assertThat(taken).isGreaterThan(250);
    }

    @Test
    void theFastPathGivesTheBitsOfTheFullLoopUnderTheOtherPoliciesToo() {
        int taken = 0;
        for (int seed = 0; seed < 200; seed++) {
            Design design = Designs.random(seed);
            double level = design.objective().bound() * Math.scalb(1.0, seed % 12 - 6);
            for (Policy policy : List.of(
                    new ValuePolicy(level),
                    new Policy.Threshold(Math.sqrt(level)),
                    new RelativePolicy(0.1 * (seed % 10)),
                    new Policy.Periodic(1 + seed % 5),
                    new Policy.Always())) {
                Simulator simulator = new Simulator(experiment(design, policy));
                RunRecord quick = new RunRecord(600);
                RunRecord full = new RunRecord(600);
                boolean finished = simulator.recordByFastPath(seed, quick);
                assertThat(simulator.loop(seed).record(full).isEmpty()).isEqualTo(finished);
                if (finished) {
                    taken++;
                    assertThat(quick.sizes).as("seed %d, %s", seed, policy).isEqualTo(full.sizes);
                    assertThat(quick.fates).as("seed %d, %s", seed, policy).isEqualTo(full.fates);
                }
            }
        }
        assertThat(taken).isGreaterThan(900);
    }

    @Test
    void theFastPathLeavesAPolicyUnderSafeguardsToTheFullLoop() {
        Policy policy = new Safeguards(false, 3).around(new ValuePolicy(40));

        assertThat(new Simulator(experiment(Designs.paper(), policy)).recordByFastPath(0, new RunRecord(600)))
                .isFalse();
    }

    @Test
    void theFastPathGivesUpOnASilenceLongerThanItsTable() {
        Design slow = Designs.scalar(1.001, 0.5, 0.98, 1, 1e6, 1, Channel.bernoulli(0.1));

        assertThat(new Simulator(experiment(slow, new Policy.Lookahead(1, Envelope.INITIAL)))
                        .recordByFastPath(0, new RunRecord(600)))
                .isFalse();
    }

    @Test
    void theSimplePoliciesSendByTheirRules() {
        assertSends(new Policy.Threshold(2.5), row -> Math.abs(row.state()[0] - row.estimate()[0]) >= 2.5);
        assertSends(new Policy.Periodic(3), row -> row.tick() % 3 == 0);
        assertSends(new Policy.Always(), row -> true);
    }

    @Test
    void theTriggerAndThePacketSeeTheMeasurementAndTheTraceShowsTheTrueState() {
        TruePlant biased = seed -> run -> new PlantProcess() {
            @Override
            public double[] state() {
                return new double[] {5};
            }

            @Override
            public double[] measurement() {
                return new double[] {7};
            }

            @Override
            public void advance(double[] input) {}
        };
        Design design = Designs.scalar(1.1, 0.6, 0.98, 1, 18, 5, Channel.bernoulli(0));
        List<TraceRow> rows = new ArrayList<>();
        new Simulator(new Experiment(design, biased, new Policy.Threshold(2.5), RUN, List.of()))
                .loop(0)
                .trace(3, rows::add);
        // The measured error is 7 − 0.6 · 7 = 2.8, and the true one would be 0.8.
        assertThat(rows)
                .hasSize(4)
                .allMatch(row -> row.sent() && row.state()[0] == 5 && row.input()[0] == (0.6 - 1.1) * 7);
    }

    private static void assertSends(Policy policy, Predicate<TraceRow> rule) {
        List<TraceRow> rows = new ArrayList<>();
        new Simulator(experiment(Designs.paper(), policy)).loop(0).trace(600, rows::add);
        assertThat(rows).hasSize(601).allMatch(row -> row.sent() == (row.tick() == 0 || rule.test(row)));
    }

    private static Experiment experiment(Design design, Policy policy) {
        return new Experiment(design, policy, RUN);
    }
}
