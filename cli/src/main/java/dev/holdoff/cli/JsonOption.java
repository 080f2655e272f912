package dev.holdoff.cli;

import dev.holdoff.report.Printout;
import dev.holdoff.report.Report;
import dev.holdoff.results.Json;
import dev.holdoff.results.ResultFolder;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** The form of standard output. */
final class JsonOption {
    @Option(names = "--json", description = "Print one JSON object, and nothing else, on standard output.")
    private boolean json;

    /** A new file for the text that --json leaves out, which the Python package shows. */
    @Option(names = "--text-file", hidden = true)
    private @Nullable Path textFile;

    boolean json() {
        return json;
    }

    void print(Object result, Supplier<String> text) {
        if (textFile != null) {
            try {
                Files.writeString(textFile, text.get(), StandardOpenOption.CREATE_NEW);
            } catch (IOException e) {
                Terminal.warn("cannot write " + textFile + ": " + e.getMessage());
            }
        }
        Terminal.results().print(json ? Json.document(result) : text.get());
        Terminal.results().flush();
    }

    void print(Object result, Printout printout, ResultFolder folder) {
        String open = Files.exists(folder.file(Report.FILE)) ? "; open " + Report.FILE + " there" : "";
        print(result, () -> printout.text() + "Results are in " + folder.path() + open + ".\n");
    }
}
