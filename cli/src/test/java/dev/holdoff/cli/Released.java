package dev.holdoff.cli;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import java.io.File;
import java.io.IOException;
import java.nio.file.DirectoryStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Set;
import java.util.stream.Stream;
import java.util.zip.ZipFile;
import org.apache.commons.codec.digest.DigestUtils;
import org.junit.jupiter.params.provider.Arguments;

/** What the releases did, as src/test/released/README.md describes it, and the ways of comparing with that. */
final class Released {
    static final Path FOLDER = Path.of("src/test/released").toAbsolutePath();

    /** Fields whose values may change: the release's number, a timing, an error's wording, and the stricter verdict. */
    private static final Set<String> FREE = Set.of("version", "ticks_per_second", "reason", "objective");

    private Released() {}

    static String text(String name) throws IOException {
        return Files.readString(FOLDER.resolve(name));
    }

    static JsonNode json(String name) throws IOException {
        return parse(text(name));
    }

    static JsonNode parse(String text) throws IOException {
        return new ObjectMapper().readTree(text);
    }

    /** Returns each case of the release in this folder: where its results are stored, and the words that gave them. */
    static Stream<Arguments> cases(String release) throws IOException {
        String examples = release.isEmpty() ? "" : release + "examples/";
        return text(release + "cases.txt")
                .lines()
                .map(line -> line.split(" ", 2))
                .map(parts -> Arguments.argumentSet(
                        release + parts[0], release + "cases/" + parts[0] + "/", examples + parts[1]));
    }

    /** Splits a command line at its spaces, and makes each word that names a stored file absolute. */
    static List<String> words(String line) {
        return Arrays.stream(line.split(" ", -1))
                .map(word -> word.matches("[\\w./-]+\\.(yaml|jar|csv)")
                        ? FOLDER.resolve(word).toString()
                        : word)
                .toList();
    }

    /** Returns the words that start a release's command: its own jars, on today's libraries. */
    static List<String> launcher(String release) throws IOException {
        Path own = FOLDER.resolve(release.equals("0.1.0") ? "jars" : release + "/jars");
        List<String> jars = new ArrayList<>(jars(own, true));
        jars.addAll(jars(Launch.ROOT.resolve("cli/target/home/lib"), false));
        return List.of(
                Path.of(System.getProperty("java.home"), "bin", "java").toString(),
                "-XX:TieredStopAtLevel=1",
                "-XX:CompileThresholdScaling=4",
                "-XX:+UseSerialGC",
                // These classes never change, and verifying them would slow every start.
                "-XX:+UnlockDiagnosticVMOptions",
                "-XX:-BytecodeVerificationRemote",
                "--enable-native-access=ALL-UNNAMED",
                "--add-exports=java.base/sun.nio.ch=ALL-UNNAMED",
                "-Dsun.misc.unsafe.memory.access=allow",
                "-cp",
                String.join(File.pathSeparator, jars),
                "dev.holdoff.cli.Holdoff");
    }

    private static List<String> jars(Path folder, boolean ours) throws IOException {
        List<String> jars = new ArrayList<>();
        try (DirectoryStream<Path> files = Files.newDirectoryStream(folder, "*.jar")) {
            for (Path file : files) {
                try (ZipFile jar = new ZipFile(file.toFile())) {
                    if ((jar.getEntry("dev/holdoff/") != null) == ours) {
                        jars.add(file.toString());
                    }
                }
            }
        }
        return jars;
    }

    /** Runs a command in this JVM, which saves a start, checks that it succeeds, and returns its standard output. */
    static String holdoff(String line, Object... more) throws Exception {
        return Call.of(Stream.concat(words(line).stream(), Arrays.stream(more).map(String::valueOf))
                        .toList())
                .exits(0)
                .out();
    }

    /** Checks a file's bytes against a stored one, or against its stored first lines and digest. */
    static void assertSameFile(Path actual, String stored) throws IOException {
        if (Files.exists(FOLDER.resolve(stored))) {
            assertThat(Files.readString(actual)).as(stored).isEqualTo(text(stored));
            return;
        }
        List<String> abridged =
                new ArrayList<>(Files.readString(actual).lines().limit(6).toList());
        abridged.add("sha256 " + DigestUtils.sha256Hex(Files.readAllBytes(actual)));
        assertThat(abridged).as(stored).isEqualTo(text(stored + ".head").lines().toList());
    }

    /** Checks the trace and the moments of each loop of a case. */
    static void assertSameTables(Path results, String stored) throws IOException {
        if (!Files.exists(FOLDER.resolve(stored + "tables.sha256"))) {
            assertSameFile(results.resolve("trace.csv"), stored + "trace.csv");
            assertSameFile(results.resolve("moments.csv"), stored + "moments.csv");
            return;
        }
        assertThat(text(stored + "tables.sha256").lines()).isNotEmpty().allSatisfy(line -> {
            String table = line.split("  ", 2)[1];
            assertThat(DigestUtils.sha256Hex(Files.readAllBytes(results.resolve(table))) + "  " + table)
                    .isEqualTo(line);
        });
    }

    /** Checks that each stored field is there with the same value, to the bit. New fields are allowed. */
    static void assertSameValues(JsonNode actual, String stored) throws IOException {
        compare(actual, json(stored), stored + "#", true);
    }

    /** Checks that each stored field is there with the same type, for output whose values depend on timing. */
    static void assertSameFields(JsonNode actual, String stored) throws IOException {
        compare(actual, json(stored), stored + "#", false);
    }

    private static void compare(JsonNode actual, JsonNode stored, String path, boolean values) {
        assertThat(actual.isMissingNode()).as("%s is missing", path).isFalse();
        // A sweep's points have no timing once it has been resumed.
        if ((!values && stored.isNull())
                || (path.endsWith("/ticks_per_second") && actual.isNull() && path.contains("/points/"))) {
            return;
        }
        assertThat(actual.getNodeType()).as(path).isEqualTo(stored.getNodeType());
        if (stored.isObject()) {
            for (var field : stored.properties()) {
                String name = field.getKey();
                compare(actual.path(name), field.getValue(), path + "/" + name, values && !FREE.contains(name));
            }
        } else if (stored.isArray()) {
            if (values) {
                assertThat(actual.size()).as("the length of %s", path).isEqualTo(stored.size());
            }
            for (int i = 0; i < Math.min(actual.size(), stored.size()); i++) {
                compare(actual.get(i), stored.get(i), path + "/" + i, values);
            }
        } else if (values) {
            assertThat(actual.toString()).as(path).isEqualTo(stored.toString());
        }
    }
}
