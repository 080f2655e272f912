package dev.holdoff.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Most features are tested with the roles as threads. Here they meet in three processes, which share nothing but files and datagrams. */
class AllFeaturesIT {
    @TempDir
    Path folder;

    @Test
    void threeProcessesGiveTheSimulatorsTrace() throws Exception {
        String words = "--out out --set run.clock=lockstep --set run.ticks=600 --set plant.measurement_variance=0.01"
                + " --set channel.delay=200ms --set channel.jitter=200ms --set actuator_channel.bernoulli=10%"
                + " --set trigger.policy=rule --set trigger.when=m<error_size --set trigger.memory.m.next=received+0.9*m"
                + " --set trigger.max_silence=6";

        Launch.holdoff(folder, "run", Launch.example("cruise-control.yaml"), words)
                .exits(0);

        Simulated.assertSameTrace(folder.resolve("out"));
        Csv trace = new Csv(folder.resolve("out/trace.csv"));
        assertThat(trace.size()).isEqualTo(601);
        for (String column : new String[] {"heartbeat", "input_lost", "in_flight", "rule_left"}) {
            assertThat(trace.column(column).anyMatch(value -> value > 0))
                    .as(column)
                    .isTrue();
        }
    }
}
