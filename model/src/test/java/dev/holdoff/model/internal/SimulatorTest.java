package dev.holdoff.model.internal;

import static org.assertj.core.api.Assertions.assertThat;

import dev.holdoff.model.Channel;
import dev.holdoff.model.Design;
import dev.holdoff.model.Designs;
import dev.holdoff.model.trigger.Envelope;
import dev.holdoff.model.trigger.Policy;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Predicate;
import org.junit.jupiter.api.Test;

class SimulatorTest {
    private static final RunSettings RUN = new RunSettings(
            600,
            Duration.ofMillis(5),
            Clocking.LOCKSTEP,
            7,
            Duration.ofMillis(3),
            LateInput.HOLD,
            Duration.ofSeconds(10));

    @Test
    void theShortcutGivesTheBitsOfTheFullLoop() {
        int taken = 0;
        for (int seed = 0; seed < 300; seed++) {
            Policy policy =
                    new Policy.Lookahead(1 + seed % 3, seed % 2 == 0 ? Envelope.INITIAL : Envelope.LAST_RECEPTION);
            Simulator simulator = new Simulator(experiment(Designs.random(seed), policy));
            RunRecord quick = new RunRecord(600);
            RunRecord full = new RunRecord(600);
            if (simulator.recordQuickly(seed, quick)) {
                taken++;
                assertThat(simulator.loop(seed).record(full)).isEmpty();
                assertThat(quick.sizes).as("seed %d", seed).isEqualTo(full.sizes);
                assertThat(quick.fates).as("seed %d", seed).isEqualTo(full.fates);
            }
        }
        assertThat(taken).isGreaterThan(250);
    }

    @Test
    void theShortcutGivesUpOnASilenceLongerThanItsTable() {
        Design slow = Designs.scalar(1.001, 0.5, 0.98, 1, 1e6, 1, Channel.bernoulli(0.1));

        assertThat(new Simulator(experiment(slow, new Policy.Lookahead(1, Envelope.INITIAL)))
                        .recordQuickly(0, new RunRecord(600)))
                .isFalse();
    }

    @Test
    void theSimplePoliciesSendByTheirRules() {
        assertSends(new Policy.Threshold(2.5), row -> Math.abs(row.state()[0] - row.estimate()[0]) >= 2.5);
        assertSends(new Policy.Periodic(3), row -> row.tick() % 3 == 0);
        assertSends(new Policy.Always(), row -> true);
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
