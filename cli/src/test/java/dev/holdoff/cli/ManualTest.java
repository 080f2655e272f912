package dev.holdoff.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatCode;

import java.io.IOException;
import java.net.InetSocketAddress;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import picocli.CommandLine;

/** Holds every page to the product, also where {@link ManualIT} cannot run a command, as on three machines. */
class ManualTest {
    private static final Pattern COMMAND = Pattern.compile("(?m)^(?:\\w+\\$ +)?(?:\\./)?holdoff ([^#&\\n]+)");
    private static final Pattern WORD = Pattern.compile("(?:'[^']*'|\\S)+");

    @ParameterizedTest
    @MethodSource("dev.holdoff.cli.Manual#pages")
    void everyLinkLeadsToAFileAndAHeading(Path page) throws IOException {
        for (MatchResult link : Pattern.compile("]\\((?!http)([^)#]*)#?([^)]*)\\)")
                .matcher(Files.readString(page))
                .results()
                .toList()) {
            Path target = link.group(1).isEmpty() ? page : page.resolveSibling(link.group(1));
            assertThat(target).exists();
            if (!link.group(2).isEmpty()) {
                assertThat(Files.readAllLines(target).stream()
                                .filter(line -> line.startsWith("#"))
                                .map(heading -> heading.toLowerCase(Locale.ROOT)
                                        .replaceAll("[^\\w -]", "")
                                        .strip()
                                        .replace(' ', '-')))
                        .contains(link.group(2));
            }
        }
    }

    @Test
    void everyCommandThatIsShownParsesAndItsExamplesExist() throws IOException {
        List<String> commands = new ArrayList<>();
        for (Path page : Manual.pages()) {
            Manual.blocks(page, "sh|text")
                    .forEach(block -> COMMAND.matcher(block).results().forEach(found -> commands.add(found.group(1))));
        }

        assertThat(commands)
                .anyMatch(command -> command.startsWith("relay"))
                .anyMatch(command -> command.contains("--key-file"));
        for (String command : commands) {
            String[] words = WORD.matcher(command)
                    .results()
                    .map(word -> word.group().replace("'", ""))
                    .toArray(String[]::new);
            // The manual's hosts are not looked up.
            CommandLine parser = Holdoff.commandLine(List.of(words))
                    .registerConverter(InetSocketAddress.class, address -> new InetSocketAddress(0));
            assertThatCode(() -> parser.parseArgs(words)).as(command).doesNotThrowAnyException();
            Arrays.stream(words)
                    .filter(word -> word.startsWith("examples/"))
                    .forEach(example -> assertThat(Launch.ROOT.resolve(example)).exists());
        }
    }
}
