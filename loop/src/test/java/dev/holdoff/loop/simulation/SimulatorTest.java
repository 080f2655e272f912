package dev.holdoff.loop.simulation;

import static org.assertj.core.api.Assertions.assertThat;

import dev.holdoff.loop.Clocking;
import dev.holdoff.loop.Experiment;
import dev.holdoff.loop.LateInput;
import dev.holdoff.loop.Placement;
import dev.holdoff.loop.RunSettings;
import dev.holdoff.loop.TraceRow;
import dev.holdoff.model.Design;
import dev.holdoff.model.Designs;
import dev.holdoff.model.trigger.Policy;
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
            Duration.ofSeconds(10),
            Duration.ZERO,
            Placement.AUTO);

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
        return Experiment.of(design, policy, RUN);
    }
}
