package dev.holdoff.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import com.fasterxml.jackson.databind.JsonNode;
import dev.holdoff.proto.wire.PlantReply;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.UnaryOperator;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.MethodSource;

class OutsidePlantIT {
    private static final String WORDS = "--out out --json --set run.ticks=300 --set plant.initial_state=5 ";
    private static final String LOCKSTEP = "--set run.clock=lockstep ";

    @TempDir
    Path folder;

    private Call run(String address, String words) throws IOException {
        return Call.holdoff(folder, "run", Launch.PAPER, WORDS + "--plant " + address + " " + words);
    }

    /** The same loop with its roles started by hand. */
    private Call play(ScriptedPlant plant, String words) throws Exception {
        try (ByHand loop = new ByHand(folder, "--out out --set run.ticks=300 --set plant.initial_state=5 " + words)) {
            return loop.playAll("--plant " + plant.address());
        }
    }

    private Csv trace() throws IOException {
        return new Csv(folder.resolve("out/trace.csv"));
    }

    @Test
    void inLockstepEveryTickIsThePlantsOwnThroughLostRepliesAKickLimitsAndDelay() throws Exception {
        Set<Long> asked = ConcurrentHashMap.newKeySet();
        String words = LOCKSTEP
                + "--set channel.delay=10ms --set plant.input_min=-4 --set plant.input_max=4 --set events=[{tick:\t70,kick:\t20}]";
        try (ScriptedPlant plant =
                new ScriptedPlant(reply -> reply.getTick() % 7 == 0 && asked.add(reply.getTick()) ? null : reply)) {
            JsonNode summary = play(plant, words).exits(0).json();

            assertThat(trace().column("x").boxed().toList()).hasSize(301).isEqualTo(plant.states);
            assertThat(plant.states.get(70) - plant.states.get(69)).isBetween(15.0, 25.0);
            assertThat(trace().column("u").min().orElseThrow()).isEqualTo(-4);
            assertThat(summary.at("/outside_plant/missing_replies").asInt(-1)).isZero();
            assertThat(summary.get("saturated_fraction").asDouble())
                    .isEqualTo((double) trace().column("u")
                                    .skip(1)
                                    .filter(u -> Math.abs(u) == 4)
                                    .count()
                            / 300);
        }
    }

    @Test
    void aFallIsJudgedOnThePlantsOwnAbsoluteState() throws Exception {
        try (ScriptedPlant plant = new ScriptedPlant(reply -> reply)) {
            JsonNode summary = play(plant, LOCKSTEP + "--set controller.setpoint=100 --set plant.fails_when=x(1)>50")
                    .exits(0)
                    .json();

            long before = plant.states.stream().takeWhile(x -> x <= 50).count();
            assertThat(before).isBetween(1L, 299L);
            assertThat(summary.get("fell_tick").asLong()).isEqualTo(before);
        }
    }

    @Test
    void inRealTimeAMissingReplyIsCountedAndBridgedByTheModel() throws Exception {
        try (ScriptedPlant plant = new ScriptedPlant(reply -> reply.getTick() % 10 == 5 ? null : reply);
                Call run = run(plant.address(), "")) {
            JsonNode summary = run.exits(0).json();

            Csv trace = trace();
            for (int k = 1; k <= 300; k++) {
                boolean missing = trace.flag(k, "reply_missing");
                assertThat(missing || k % 10 != 5).isTrue();
                assertThat(trace.get(k, "x"))
                        .as("tick %d", k)
                        .isEqualTo(missing ? 1.1 * trace.get(k - 1, "x") + trace.get(k - 1, "u") : plant.states.get(k));
            }
            assertThat(summary.at("/outside_plant/missing_replies").asDouble())
                    .isEqualTo(trace.column("reply_missing").sum());
        }
    }

    @Test
    void aPlantThatTellsOnlyItsOutputIsFilteredAndItsStateMarkedAsEstimated() throws Exception {
        try (ScriptedPlant plant = new ScriptedPlant(
                        reply -> reply.addOutput(2 * reply.getState(0)).clearState());
                Call run = run(plant.address(), LOCKSTEP + "--set plant.c=2 --set plant.measurement_variance=0.01")) {
            run.exits(0);

            assertThat(folder.resolve("out/report.html"))
                    .content()
                    .contains(
                            "The estimated state against its envelope", "of the estimated state, over the second half")
                    .doesNotContain("C times the true state", ">true<", ">state<");
            Csv trace = trace();
            for (int k = 1; k <= 300; k++) {
                assertThat(trace.get(k, "y")).isEqualTo(2 * plant.states.get(k));
                assertThat(trace.get(k, "x"))
                        .isEqualTo(trace.get(k, "filtered"))
                        .isCloseTo(plant.states.get(k), within(0.1));
                assertThat(trace.flag(k, "x_estimated")).isTrue();
            }
        }
    }

    static Stream<Arguments> faults() {
        return Stream.of(
                fault(reply -> null, "peer_lost", "no answer on tick 40 from the plant"),
                fault(
                        reply -> reply.setFailure("the rail\n\033[2Jbroke"),
                        "failed",
                        "failed on tick 40: the rail [2Jbroke"),
                fault(reply -> reply.addState(1), "failed", "tick 40 with a state of length 2"),
                fault(reply -> reply.setState(0, Double.NaN), "failed", "not a number in entry 1 of its state"));
    }

    private static Arguments fault(UnaryOperator<PlantReply.Builder> spoil, String status, String reason) {
        return Arguments.argumentSet(reason, spoil, status, reason);
    }

    @ParameterizedTest
    @MethodSource("faults")
    void aFaultyPlantEndsTheRunWithItsCauseAndAllRows(
            UnaryOperator<PlantReply.Builder> spoil, String status, String reason) throws Exception {
        try (ScriptedPlant plant = new ScriptedPlant(reply -> reply.getTick() < 40 ? reply : spoil.apply(reply))) {
            JsonNode summary =
                    play(plant, LOCKSTEP + "--set run.peer_timeout=3s").exits(1).json();

            assertThat(summary.get("status").asText()).isEqualTo(status);
            assertThat(summary.get("reason").asText()).contains(reason);
            assertThat(trace().size()).isEqualTo(40);
        }
    }

    @Test
    void aPlantWithoutTheKeyIsRefused() throws Exception {
        Files.writeString(folder.resolve("key"), "a secret of some length");
        try (ScriptedPlant plant = new ScriptedPlant(reply -> reply);
                Call run = run(plant.address(), LOCKSTEP + "--key-file key")) {
            assertThat(run.exits(2).err()).contains("wrong key: the plant at");
        }
    }

    @Test
    void theManualsOwnPlantRunsWithAKey() throws Exception {
        String page = Files.readString(Launch.ROOT.resolve("docs/outside-plant.md"));
        int from = page.indexOf("import random");
        Files.writeString(folder.resolve("mine.py"), page.substring(from, page.indexOf("```", from)));
        Files.writeString(folder.resolve("key"), "a secret of some length\r\n");
        try (Launch plant = PythonExamples.start(folder, "mine.py", "--listen", "127.0.0.1:0", "--key-file", "key");
                Launch run = Launch.holdoff(
                        folder,
                        "run",
                        Launch.PAPER,
                        WORDS + LOCKSTEP + "--key-file key --plant " + plant.awaitErr("listening on (\\S+)"))) {
            JsonNode summary = run.exits(0).json();

            assertThat(summary.get("ticks").asInt()).isEqualTo(300);
            assertThat(summary.get("fell").asBoolean(true)).isFalse();
        }
    }
}
