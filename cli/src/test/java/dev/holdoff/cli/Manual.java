package dev.holdoff.cli;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/** The README and the pages under docs. */
final class Manual {
    private Manual() {}

    static List<Path> pages() throws IOException {
        try (Stream<Path> pages = Files.list(Launch.ROOT.resolve("docs"))) {
            return Stream.concat(
                            Stream.of(Launch.ROOT.resolve("README.md")),
                            pages.filter(page -> page.toString().endsWith(".md")))
                    .toList();
        }
    }

    /** Returns the fenced blocks whose language matches, with continued lines joined. */
    static List<String> blocks(Path page, String languages) throws IOException {
        return Pattern.compile("(?s)```(?:" + languages + ")\n(.*?)```")
                .matcher(Files.readString(page))
                .results()
                .map(block -> block.group(1).replace("\\\n", ""))
                .toList();
    }
}
