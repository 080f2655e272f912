package dev.holdoff.live.memory;

import static org.assertj.core.api.Assertions.assertThat;

import dev.holdoff.loop.Experiment;
import dev.holdoff.loop.TraceRow;
import dev.holdoff.loop.simulation.Simulator;
import dev.holdoff.model.Design;
import dev.holdoff.model.trigger.Policy;
import dev.holdoff.model.trigger.Safeguards;
import dev.holdoff.model.trigger.Trigger;
import dev.holdoff.node.Ending;
import dev.holdoff.proto.wire.Role;
import dev.holdoff.results.TraceFormat;
import dev.holdoff.scenario.ScenarioSource;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Supplier;

/** Short experiments on the published example, and their simulated traces. */
final class Loops {

    private Loops() {}

    /** The trigger's tables are made once, and serve every seed. */
    static Experiment paper(String... settings) {
        Experiment experiment = ScenarioSource.read(Path.of("../examples/paper.yaml"))
                .with(List.of("run.ticks=60", "plant.initial_state=6"))
                .with(List.of(settings))
                .resolve()
                .experiment();
        Supplier<Trigger> triggers = experiment.policy().prepare(experiment.equivalent());
        return experiment.with(
                new Policy() {
                    @Override
                    public String name() {
                        return "prepared";
                    }

                    @Override
                    public Safeguards safeguards() {
                        return experiment.policy().safeguards();
                    }

                    @Override
                    public Supplier<Trigger> prepare(Design design) {
                        return triggers;
                    }
                },
                1);
    }

    /** Checks that the three machines give the simulator's trace, on each seed's noise and network faults. */
    static void assertSimulatedUnderFaults(Experiment base, int seeds) {
        for (int seed = 0; seed < seeds; seed++) {
            Experiment experiment = base.with(base.policy(), seed);
            assertSimulated(experiment, new Network(experiment, Network.Faults.random(seed), seed));
        }
    }

    /** Checks the same with a controller that is 7 ms away in each direction. */
    static void assertSimulatedFromAfar(Experiment experiment) {
        Network network = new Network(experiment, Network.Faults.NONE, 1);
        network.detour = packet ->
                packet.getSender() == Role.CONTROLLER || packet.getReceiver() == Role.CONTROLLER ? 7 * Network.MS : 0;
        assertSimulated(experiment, network);
    }

    private static void assertSimulated(Experiment experiment, Network network) {
        assertThat(network.run()).isEqualTo(Ending.COMPLETED);
        assertThat(text(experiment, network.rows()))
                .as("seed %d", experiment.run().seed())
                .isEqualTo(simulated(experiment));
    }

    static List<String> simulated(Experiment experiment) {
        return text(experiment, rows(experiment));
    }

    static List<TraceRow> rows(Experiment experiment) {
        List<TraceRow> rows = new ArrayList<>();
        new Simulator(experiment).loop(0).trace(experiment.lastTick(), rows::add);
        return rows;
    }

    static List<String> text(Experiment experiment, List<TraceRow> rows) {
        return rows.stream().map(TraceFormat.of(experiment)::format).toList();
    }
}
