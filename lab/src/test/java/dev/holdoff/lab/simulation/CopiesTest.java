package dev.holdoff.lab.simulation;

import static org.assertj.core.api.Assertions.assertThat;

import dev.holdoff.lab.Examples;
import dev.holdoff.loop.Experiment;
import dev.holdoff.loop.Placement;
import dev.holdoff.loop.RunSettings;
import dev.holdoff.loop.medium.Network;
import dev.holdoff.loop.simulation.LoopGroup;
import dev.holdoff.results.Json;
import dev.holdoff.results.ResultFolder;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Copies of a loop are moved as one batch. Each must get the figures that it gets in a batch of its own. */
class CopiesTest {
    private static final List<String> MEDIA = List.of(
            "{access: round_robin, slots: 2}",
            "{access: priority, slots: 2}",
            "{access: priority, slots: 2, priority: age}",
            "{access: aloha, slots: 3, persistence: 0.6}",
            "{access: csma, slots: 2}");

    private static Network network(String example, String settings) {
        return Examples.source(example, "run.ticks=90")
                .with(List.of(settings.split("; ", -1)))
                .resolveNetwork()
                .network();
    }

    /** Makes the loops unlike, by a setting that no simulation reads. */
    private static Network apart(Network network) {
        List<Experiment> loops = IntStream.range(0, network.loops().size())
                .mapToObj(i -> {
                    RunSettings run = network.loops().get(i).run();
                    return network.loops()
                            .get(i)
                            .withRun(new RunSettings(
                                    run.ticks(),
                                    run.period(),
                                    run.clock(),
                                    run.seed(),
                                    run.ackTimeout(),
                                    run.lateInput(),
                                    Duration.ofSeconds(10 + i),
                                    Duration.ZERO,
                                    Placement.AUTO));
                })
                .toList();
        return new Network(loops, network.access(), network.slots());
    }

    private static List<Integer> groups(Network network) {
        return LoopGroup.of(network, loop -> 1000).stream()
                .map(group -> group.loops().size())
                .toList();
    }

    private static List<String> figures(Network network, int runs, int threads) {
        return Simulation.of(network, Effort.unwatched(runs, threads)).stream()
                .map(CopiesTest::figures)
                .toList();
    }

    private static String figures(Simulation loop) {
        String summary = Json.line(loop.summary()).replaceAll("\"\\w*seconds?\":[^,}]*", "");
        Ensemble ensemble = loop.ensemble();
        return ensemble == null
                ? summary
                : summary
                        + ensemble.traffic()
                        + ensemble.fractionsUpTo()
                        + IntStream.rangeClosed(1, ensemble.ticks())
                                .mapToObj(k -> List.of(ensemble.estimate(k), ensemble.sent(k), ensemble.running(k)))
                                .toList();
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            value = {
                "paper | trigger.max_silence=7",
                "paper | trigger={policy: always}; plant.noise=laplace",
                "paper | channel.feedback=none; actuator_channel={bernoulli: 10%}",
                "paper | events=[{tick: 20, outage: 9}, {tick: 40, ack_loss: 20}, {tick: 50, kick: 25}, {tick: 80, stop: true}]",
                "paper | trigger={policy: rule, when: error_size > e, memory: {e: {initial: 9, next: 0.9 * e + sent}}}",
                "paper | plant={a: 60, noise_variance: 1, initial_state: 1}; trigger={policy: always}; channel={bernoulli: 98%}",
                "pendulum-remote | trigger={policy: value, price: 0.1}",
                "cart-pole | trigger={policy: periodic, every: 9}",
                "cruise-control | plant.actual.parameters.m={uniform: [1000, 1600]}; plant.load=-m*t/100"
            })
    void everyFeatureGivesTheSameBitsUnderEveryAccess(String example, String settings) {
        for (String medium : MEDIA) {
            Network together = network(example, settings + "; loops=5; medium=" + medium);

            assertThat(groups(together)).containsExactly(5);
            assertThat(groups(apart(together))).hasSize(5);
            assertThat(figures(together, 70, 2)).as(medium).isEqualTo(figures(apart(together), 70, 1));
        }
    }

    @Test
    void onlyNeighboursThatTakeTheSameStepsAreMovedTogether() {
        Network mixed = network(
                "paper",
                "loops=[{copies: 3}, {copies: 2, channel: {bernoulli: 0}}, {copies: 2}]; medium={access: priority, slots: 3}");
        String guarded = "trigger.guard=true; loops=2; medium.access=";

        assertThat(groups(mixed)).containsExactly(3, 2, 2);
        assertThat(figures(mixed, 60, 1)).isEqualTo(figures(apart(mixed), 60, 1));
        assertThat(groups(network("paper", guarded + "round_robin"))).containsExactly(1, 1);
    }

    /** So many copies are summed in shorter blocks, and cut into several groups. */
    @Test
    void hundredsOfCopiesGiveTheSameBitsOnAnyNumberOfThreads() {
        Network many = network("paper", "plant.initial_state=5; loops=200; medium={access: priority, slots: 30}");
        List<Simulation> together = Simulation.of(many, Effort.unwatched(90, 2));
        List<Simulation> apart = Simulation.of(apart(many), Effort.unwatched(90, 2));

        assertThat(together.stream().map(CopiesTest::figures)).isEqualTo(figures(many, 90, 1));
        for (int i = 0; i < 200; i++) {
            assertThat(together.get(i).ensemble().traffic())
                    .isEqualTo(apart.get(i).ensemble().traffic());
            assertThat(together.get(i).ensemble().steadyMeanSquare()
                            / apart.get(i).ensemble().steadyMeanSquare())
                    .isBetween(1 - 1e-12, 1 + 1e-12);
        }
    }

    @Test
    void eachCopyRecordsItsOwnDrawsAndTrajectories(@TempDir Path folder) throws IOException {
        Network together = network("cruise-control", "plant.actual.parameters.m={uniform: [1000, 1600]}; loops=3");
        List<List<String>> files = new ArrayList<>();
        for (Network network : List.of(together, apart(together))) {
            List<Recording> recordings = new ArrayList<>();
            List<Path> folders = new ArrayList<>();
            for (Experiment loop : network.loops()) {
                folders.add(Files.createTempDirectory(folder, "loop"));
                recordings.add(new Recording(loop, new ResultFolder(folders.get(recordings.size()))));
            }
            Simulation.of(network, Effort.unwatched(60, 2), recordings, new MediumTally(network));
            files.add(new ArrayList<>());
            for (int i = 0; i < 3; i++) {
                Path overTime = folders.get(i).resolve(SimulationFiles.OVER_TIME);
                recordings.get(i).close();
                recordings.get(i).trajectories.write(overTime, 60);
                files.get(files.size() - 1).add(Files.readString(overTime));
                files.get(files.size() - 1).add(Files.readString(folders.get(i).resolve(SimulationFiles.DRAWS)));
            }
        }

        assertThat(files.get(0)).doesNotHaveDuplicates().isEqualTo(files.get(1));
    }

    /** Each fails on a rare draw, which is not in the first copy. */
    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            value = {
                "paper | trigger={policy: rule, when: sqrt(12 - error) > 0 and age > 5} | the rule",
                "paper | trigger={policy: rule, when: age > 5, memory: {e: {initial: 0, next: sqrt(12 - error)}}} | next value",
                "paper | trigger={policy: periodic, every: 6}; medium.priority=sqrt(12 - error) | medium.priority",
                "cruise-control | plant.actual.parameters.m={uniform: [1000, 1600]}; plant.load=sqrt(1598 - m) | in run [1-9]?[02-9], .*plant.load"
            })
    void aFailureNamesItsOwnLoopAndRun(String example, String settings, String cause) {
        Network network = network(example, "loops=20; medium={access: priority, slots: 19}; " + settings);
        String reason =
                Simulation.of(network, Effort.unwatched(40, 1)).get(0).summary().reason();

        assertThat(reason).containsPattern(cause).contains("(loop ").doesNotContain("(loop 1)");
        assertThat(figures(network, 40, 1)).isEqualTo(figures(apart(network), 40, 1));
    }
}
