package dev.holdoff.spark;

import dev.holdoff.lab.report.SweepReport;
import dev.holdoff.lab.simulation.Effort;
import dev.holdoff.lab.sweep.Grid;
import dev.holdoff.lab.sweep.Sweep;
import dev.holdoff.lab.sweep.SweepFolder;
import dev.holdoff.lab.sweep.SweepSummary;
import dev.holdoff.results.BadInputException;
import dev.holdoff.scenario.ScenarioSource;
import dev.holdoff.scenario.yaml.ScenarioException;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.Callable;
import org.apache.spark.SparkConf;
import org.apache.spark.api.java.JavaSparkContext;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** The driver: {@code holdoff simulate --vary}, for spark-submit. */
@Command(name = "spark-submit holdoff-spark.jar", description = "Simulate a grid of scenarios on Spark.")
public final class SparkSweep implements Callable<Integer> {
    @Parameters(paramLabel = "SCENARIO", description = "The scenario file, on the driver.")
    private Path file = Path.of("");

    @Option(names = "--set", paramLabel = "KEY=VALUE", description = "Change a key. Repeatable.")
    private List<String> settings = new ArrayList<>();

    @Option(
            names = "--vary",
            required = true,
            paramLabel = "KEY=VALUES",
            description = "Values or a range. Repeat it for a grid.")
    private List<String> varied = new ArrayList<>();

    @Option(names = "--runs", paramLabel = "N", description = "Runs of each point (default: ${DEFAULT-VALUE}).")
    private long runs = Effort.USUAL_RUNS;

    @Option(
            names = "--out",
            paramLabel = "DIR",
            description = "On the driver: a new folder, or that of the sweep to resume.")
    private @Nullable Path out;

    @Option(names = "--help", usageHelp = true, description = "Show this help.")
    boolean help;

    private SparkSweep() {}

    public static void main(String[] args) {
        int code = new CommandLine(new SparkSweep()).setExpandAtFiles(false).execute(args);
        // Some cluster managers take any call of exit for a failure.
        if (code != 0) {
            System.exit(code);
        }
    }

    @Override
    public Integer call() throws InterruptedException {
        try {
            Sweep sweep = Sweep.of(ScenarioSource.read(file).with(settings), Grid.parse(varied));
            sweep.firstValidPoint().warnings().forEach(System.err::println);
            try (SweepFolder results = SweepFolder.open(out, sweep, Effort.checkedRuns(runs));
                    JavaSparkContext spark =
                            new JavaSparkContext(new SparkConf().setIfMissing("spark.app.name", "holdoff"))) {
                results.warnings().forEach(System.err::println);
                SweepSummary summary = sweep.run(new SparkEngine(spark, runs), results);
                System.out.print(SweepReport.write(sweep, summary, results.folder(), String.valueOf(file.getFileName()))
                        .text());
                System.out.println("Results are in " + results.folder().path() + ".");
            }
            return 0;
        } catch (ScenarioException | BadInputException | IOException e) {
            System.err.println("holdoff: " + e.getMessage());
            return e instanceof IOException ? 1 : 2;
        }
    }
}
