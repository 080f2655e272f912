package dev.holdoff.cli;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** The real engine, from the environment that HOLDOFF_MUJOCO names. */
class MujocoIT {
    private static final String CART_POLE = Launch.example("cart-pole.yaml");
    private static final String LOOP = "--out out --set run.ticks=400 --set channel.delay=40ms ";

    @TempDir
    Path folder;

    private Launch engine() throws Exception {
        String environment = System.getenv("HOLDOFF_MUJOCO");
        Programs.require(environment != null, "HOLDOFF_MUJOCO names no environment with MuJoCo");
        return PythonExamples.start(
                folder,
                Path.of(environment, "bin", "python"),
                Path.of(environment, "bin", "protoc"),
                List.of(Launch.example("python/mujoco_cart_pole.py"), "--listen", "127.0.0.1:0"));
    }

    private static String plant(Launch engine) {
        return "--plant " + engine.awaitErr("listening on (\\S+)");
    }

    /** Real time needs real processes. */
    private Running run(Launch engine, String words) throws IOException {
        String all = LOOP + "--json " + plant(engine) + " " + words;
        return words.contains("lockstep")
                ? Call.holdoff(folder, "run", CART_POLE, all)
                : Launch.holdoff(folder, "run", CART_POLE, all);
    }

    /** The same loop with its roles started by hand. */
    private JsonNode play(String words) throws Exception {
        try (Launch engine = engine();
                ByHand loop = new ByHand(folder, CART_POLE, LOOP + words)) {
            return loop.playAll(plant(engine)).exits(0).json();
        }
    }

    @ParameterizedTest
    @ValueSource(strings = {"lockstep", "realtime"})
    void thePoleIsBalancedOverALossyDelayedChannel(String clock) throws Exception {
        try (Launch engine = engine();
                Running run = run(engine, "--set run.clock=" + clock)) {
            JsonNode summary = run.exits(0).json();

            Csv trace = new Csv(folder.resolve("out/trace.csv"));
            assertThat(trace.get(0, "x_3")).isEqualTo(0.1);
            assertThat(trace.column("x_3").skip(200).map(Math::abs).max().orElseThrow())
                    .isBetween(1e-4, 0.1);
            assertThat(summary.get("fell").asBoolean(true)).isFalse();
            assertThat(summary.get("received").asInt())
                    .isLessThan(summary.get("sent").asInt());
            assertThat(summary.get("transmission_fraction").asDouble()).isLessThan(0.6);
        }
    }

    @ParameterizedTest
    @ValueSource(strings = {"", " --set plant.c=[[1,0,0,0],[0,0,1,0]] --set plant.measurement_variance=1e-6"})
    void theCartStartsAtItsInitialStateAndMovesToTheSetPoint(String filter) throws Exception {
        String words = "--set run.clock=lockstep --set plant.initial_state=[0.2,0,0.05,0]"
                + " --set controller.setpoint=[0.5,0,0,0]" + filter;
        JsonNode summary = play(words);

        Csv trace = new Csv(folder.resolve("out/trace.csv"));
        assertThat(summary.get("ticks").asInt()).isEqualTo(400);
        assertThat(trace.get(0, "x_1")).isEqualTo(0.2);
        assertThat(trace.column("x_1").skip(200).average().orElseThrow()).isBetween(0.4, 0.6);
    }

    @Test
    void inALongOutageThePoleFallsAndTheRailStopsTheCart() throws Exception {
        JsonNode summary = play("--set run.clock=lockstep --set events=[{tick:\t50,outage:\t70}]");

        assertThat(summary.get("fell").asBoolean()).isTrue();
        assertThat(new Csv(folder.resolve("out/trace.csv"))
                        .column("x_1")
                        .map(Math::abs)
                        .max()
                        .orElseThrow())
                .isBetween(0.99, 1.1);
    }

    @Test
    void anEngineThatBlowsUpEndsTheRunInsteadOfLookingBalanced() throws Exception {
        try (Launch engine = engine();
                Running run = run(engine, "--set run.clock=lockstep --set events=[{tick:\t50,kick:\t[0,0,0,1e12]}]")) {
            assertThat(run.exits(1).err()).contains("failed on tick 51: MuJoCo's simulation became unstable");
        }
    }
}
