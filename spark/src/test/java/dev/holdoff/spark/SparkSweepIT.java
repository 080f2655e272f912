package dev.holdoff.spark;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.File;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.concurrent.TimeUnit;
import java.util.stream.Stream;
import org.apache.spark.launcher.JavaModuleOptions;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class SparkSweepIT {
    private static final List<String> SWEEP = List.of(
            Path.of("../examples/paper.yaml").toAbsolutePath().toString(),
            "--runs",
            "120",
            "--set",
            "run.ticks=400",
            "--vary",
            "plant.a=1.05:1.2:0.05,3",
            "--vary",
            "trigger.lookahead=1,2");

    private static final List<String> LOCAL = List.of(
            "sh", Path.of("../cli/target/home/bin/holdoff").toAbsolutePath().toString(), "simulate");

    private static final List<String> ON_A_MEDIUM = List.of(
            SWEEP.get(0),
            "--runs=60",
            "--set=run.ticks=200",
            "--vary=loops=2,[{name: a},{name: b, copies: 2, trigger: {policy: always}}]",
            "--vary=medium.access=round_robin,priority,aloha");

    @TempDir
    static Path folder;

    private static String printedBySpark;

    @BeforeAll
    static void submit() throws Exception {
        // Nothing of ours is on the class path but the tests' own classes.
        List<String> command = new ArrayList<>(List.of(
                Path.of(System.getProperty("java.home"), "bin", "java").toString(),
                "-XX:TieredStopAtLevel=1",
                "-XX:+UseSerialGC",
                "-cp",
                Files.readString(Path.of("target/spark.classpath"))
                        + File.pathSeparator
                        + Path.of("target/test-classes").toAbsolutePath()));
        command.addAll(List.of(JavaModuleOptions.defaultModuleOptionArray()));
        command.add(Submissions.class.getName());
        for (List<String> sweep : List.of(SWEEP, ON_A_MEDIUM)) {
            command.addAll(List.of(
                    "--master",
                    "local[2,2]",
                    "--conf",
                    "spark.ui.enabled=false",
                    "--conf",
                    "spark.plugins=" + FailingOnce.class.getName(),
                    Path.of("target/holdoff-spark.jar").toAbsolutePath().toString()));
            command.addAll(sweep);
            command.addAll(List.of("--out", sweep.equals(SWEEP) ? "spark" : "spark-medium", Submissions.END));
        }
        printedBySpark = run(command);
    }

    @Test
    void sparkRetriesAFailedTaskAndWritesTheBytesOfALocalSweep() throws Exception {
        simulate(SWEEP, "local");

        assertThat(printedBySpark).contains("Lost task 0.0 in stage 2.0", "failing once");
        assertThat(folder.resolve("spark/sweep.csv")).hasSameBinaryContentAs(folder.resolve("local/sweep.csv"));
        assertThat(Files.readAllLines(folder.resolve("spark/sweep.csv")))
                .hasSize(11)
                .filteredOn(row -> row.contains("completed"))
                .hasSize(8);
        assertThat(folder.resolve("spark/map-fraction.svg"))
                .hasSameBinaryContentAs(folder.resolve("local/map-fraction.svg"));
    }

    @Test
    void loopsOnAMediumGiveTheBytesOfALocalSweep() throws Exception {
        simulate(ON_A_MEDIUM, "local-medium");

        assertThat(folder.resolve("spark-medium/sweep.csv"))
                .hasSameBinaryContentAs(folder.resolve("local-medium/sweep.csv"));
        assertThat(Files.readAllLines(folder.resolve("spark-medium/sweep.csv")))
                .filteredOn(row -> row.contains("completed"))
                .hasSize(6);
    }

    private static void simulate(List<String> sweep, String out) throws Exception {
        run(Stream.of(LOCAL, sweep, List.of("--out", out)).flatMap(List::stream).toList());
    }

    private static String run(List<String> command) throws Exception {
        Path log = Files.createTempFile(folder, "log", ".txt");
        ProcessBuilder builder = new ProcessBuilder(command)
                .directory(folder.toFile())
                .redirectErrorStream(true)
                .redirectOutput(log.toFile());
        builder.environment()
                .putAll(Map.of(
                        "HOLDOFF_OPTS",
                        "-XX:TieredStopAtLevel=1",
                        "SPARK_LOCAL_IP",
                        "127.0.0.1",
                        "SPARK_LOCAL_HOSTNAME",
                        "localhost"));
        Process process = builder.start();
        try {
            assertThat(process.waitFor(5, TimeUnit.MINUTES) ? process.exitValue() : -1)
                    .as(Files.readString(log))
                    .isZero();
        } finally {
            process.destroyForcibly();
        }
        return Files.readString(log);
    }
}
