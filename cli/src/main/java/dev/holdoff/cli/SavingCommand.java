package dev.holdoff.cli;

import dev.holdoff.report.Printout;
import dev.holdoff.report.Report;
import dev.holdoff.results.ResultFolder;
import java.nio.file.Files;
import java.nio.file.Path;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** A command that also leaves a folder of results. */
abstract class SavingCommand extends PrintingCommand {
    @Option(names = "--out", paramLabel = "DIR", description = "A new or empty folder (default: a fresh one in runs/).")
    @Nullable
    Path out;

    void print(Object result, Printout printout, ResultFolder folder) {
        String open = Files.exists(folder.file(Report.FILE)) ? "; open " + Report.FILE + " there" : "";
        print(result, () -> printout.text() + "Results are in " + folder.path() + open + ".\n");
    }
}
