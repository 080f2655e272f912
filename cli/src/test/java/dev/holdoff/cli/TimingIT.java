package dev.holdoff.cli;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import java.io.File;
import java.io.IOException;
import java.math.BigInteger;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Assumptions;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Where the threads of real processes go, and what a real-time run leaves of its timing. */
class TimingIT {
    private static final String ENDLESS = "--set run.period=5ms --set run.ticks=1000000 --http 0 --json";

    @TempDir
    Path folder;

    @Test
    void theEventLoopsShareACoreThatNoOtherThreadAndNoSecondRunTakes() throws Exception {
        List<Integer> cores = cores(Path.of("/proc/self"));
        long parent = ProcessHandle.current().parent().orElseThrow().pid();
        assertThat(cores).as("no test has confined this JVM").isEqualTo(cores(Path.of("/proc/" + parent)));
        Assumptions.assumeTrue(cores.size() > 1, "there is only one core");
        try (Launch first = start("first", List.of(), ENDLESS)) {
            awaitTicks("first");
            try (Launch second = start("second", List.of(), ENDLESS)) {
                awaitTicks("second");
                Map<String, List<Integer>> threads = threads(first);
                Map<String, List<Integer>> others = threads(second);
                JsonNode placement = stop(first).get("placement");
                int core = placement.get("loop_core").asInt();

                assertThat(placement.get("roles"))
                        .extracting(JsonNode::asText)
                        .containsExactly("sensor", "proxy", "controller");
                assertThat(threads.values().stream().filter(List.of(core)::equals))
                        .hasSize(3);
                assertThat(threads)
                        .allSatisfy((name, allowed) -> assertThat(allowed.contains(core))
                                .as(name)
                                .isEqualTo(name.matches("(sensor|proxy|controller)-\\d.*")));
                assertThat(others.values()).noneMatch(allowed -> allowed.contains(core));
                assertThat(stop(second).at("/placement/loop_core").asInt(core)).isNotEqualTo(core);
            }
        }
    }

    @Test
    void aRunKeepsToTheCoresThatItWasGiven() throws Exception {
        int core = cores(Path.of("/proc/self")).get(0);
        try (Launch run = start("out", List.of("taskset", "-c", Integer.toString(core)), ENDLESS)) {
            awaitTicks("out");

            assertThat(threads(run).values()).containsOnly(List.of(core));
            assertThat(stop(run).at("/placement/other_cores"))
                    .extracting(JsonNode::asInt)
                    .containsExactly(core);
        }
    }

    @ParameterizedTest
    @ValueSource(strings = {"--set run.placement=none", ""})
    void withoutPlacementOrItsLibraryEveryThreadMayRunAnywhere(String words) throws Exception {
        String options = words.isEmpty() ? "-Djna.nounpack=true -Djna.nosys=true" : "";
        try (Launch run = new Launch(
                folder,
                Map.of("HOLDOFF_OPTS", options),
                Launch.command("run", Launch.PAPER, ENDLESS + " --out out " + words))) {
            awaitTicks("out");

            assertThat(threads(run).values()).containsOnly(cores(Path.of("/proc/self")));
            assertThat(stop(run).get("placement").isNull()).isTrue();
        }
    }

    @Test
    void aPeriodThatNoHostCanHoldIsTheFirstThingSaidAndTheReportShowsTheLateness() throws Exception {
        try (Launch run = start("out", List.of(), "--set run.period=10us --set run.ticks=1000")) {
            assertThat(run.exits(0).out()).startsWith("This machine could not hold the period of 0.01 ms");

            JsonNode summary = new ObjectMapper()
                    .readTree(folder.resolve("out/summary.json").toFile());
            Csv timing = new Csv(folder.resolve("out/timing.csv"));
            assertThat(summary.get("kept_time").asBoolean(true)).isFalse();
            assertThat(timing.size()).isEqualTo(1000);
            assertThat(timing.column("lateness_ns")
                            .filter(nanos -> nanos >= 10_000)
                            .count())
                    .isEqualTo(summary.get("overruns").asLong());
            assertThat(folder.resolve("out/report.html"))
                    .content()
                    .contains("Lateness over time", "The distribution of lateness");
        }
    }

    /** The runs of one test see each other's claims, and nobody else's. */
    private Launch start(String out, List<String> prefix, String words) throws IOException {
        return new Launch(
                folder,
                Map.of("HOLDOFF_OPTS", "'-Djava.io.tmpdir=" + folder + "'"),
                Stream.concat(prefix.stream(), Launch.command("run", Launch.PAPER, words + " --out " + out).stream())
                        .toList());
    }

    private void awaitTicks(String out) {
        Path trace = folder.resolve(out).resolve("trace.csv");
        Launch.until(() -> Files.exists(trace) && Files.size(trace) > 2000);
    }

    private static JsonNode stop(Launch run) throws Exception {
        Launch.signal("TERM", run.handle());
        return run.exits(143).json();
    }

    /** Returns the cores of each thread of the three processes, by its name and id. */
    private static Map<String, List<Integer>> threads(Launch run) {
        Map<String, List<Integer>> threads = new HashMap<>();
        for (ProcessHandle child : run.handle().children().toList()) {
            for (File task : new File("/proc/" + child.pid() + "/task").listFiles()) {
                try {
                    threads.put(
                            Files.readString(task.toPath().resolve("comm")).strip() + " " + task.getName(),
                            cores(task.toPath()));
                } catch (IOException ended) {
                    // A thread may end at any time.
                }
            }
        }
        assertThat(threads).hasSizeGreaterThan(30);
        return threads;
    }

    private static List<Integer> cores(Path task) throws IOException {
        Assumptions.assumeTrue(Files.isDirectory(Path.of("/proc/self")), "this is not Linux");
        String mask = Files.readAllLines(task.resolve("status")).stream()
                .filter(line -> line.startsWith("Cpus_allowed:"))
                .findFirst()
                .orElseThrow();
        BigInteger bits = new BigInteger(mask.replaceAll("^\\S+|[\\s,]", ""), 16);
        return IntStream.range(0, bits.bitLength())
                .filter(bits::testBit)
                .boxed()
                .toList();
    }
}
