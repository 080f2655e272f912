package dev.holdoff.cli;

import dev.holdoff.results.Json;
import java.util.function.Supplier;
import picocli.CommandLine.Option;

/** The form of standard output. */
final class JsonOption {
    @Option(names = "--json", description = "Print one JSON object, and nothing else, on standard output.")
    private boolean json;

    void print(Object result, Supplier<String> text) {
        System.out.print(json ? Json.document(result) : text.get());
        System.out.flush();
    }
}
