package dev.holdoff.cli;

import dev.holdoff.results.Json;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.util.concurrent.Callable;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** A command that prints its result, as text or as JSON. */
abstract class PrintingCommand implements Callable<Integer> {
    @Option(names = "--json", description = "Print one JSON object, and nothing else, on standard output.")
    boolean json;

    /** A new file for the text that --json leaves out, which the Python package shows. */
    @Option(names = "--text-file", hidden = true)
    private @Nullable Path textFile;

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
}
