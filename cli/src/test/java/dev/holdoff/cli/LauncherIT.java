package dev.holdoff.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** The launchers on hosts that differ from ours: in their JVM options, locales, tools and networks. */
class LauncherIT {
    private static final Path HOME = Launch.ROOT.resolve("cli/target/home");
    private static final String HOLDOFF = HOME.resolve("bin/holdoff").toString();

    @TempDir
    Path folder;

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            value = {
                "HOLDOFF_OPTS | -Dunrelated=1 | UseSerialGC += true",
                "JAVA_TOOL_OPTIONS | -XX:+UseG1GC | UseG1GC += true",
                "JDK_JAVA_OPTIONS | @more.options | UseParallelGC += true",
                "_JAVA_OPTIONS | -XX:+UseParallelGC | UseParallelGC += true",
                "HOLDOFF_OPTS | -XX:+UseG1GC \"-XX:ErrorFile=a  *.log\" | ErrorFile += a  \\*.log",
                "HOLDOFF_OPTS | -XX:+UnlockDiagnosticVMOptions | GuaranteedSafepointInterval += 0",
                "JAVA_TOOL_OPTIONS | -Xmx32m | MaxHeapSize += 33554432",
                "JAVA_TOOL_OPTIONS | -Xms64m | AlwaysPreTouch += false",
                "JAVA_TOOL_OPTIONS | -XX:TieredStopAtLevel=4 | TieredStopAtLevel += 4",
                "JAVA_TOOL_OPTIONS | -Xlog:gc:stdout | Using Serial"
            })
    void theUsersJvmOptionsWin(String variable, String options, String shown) throws Exception {
        Files.writeString(folder.resolve("more.options"), "# Throughput\n-XX:+UseParallelGC\n");
        assertThat(shell(Map.of(variable, options + " -XX:+PrintFlagsFinal"), "sh \"$0\" run --version")
                        .exits(0)
                        .out())
                .containsPattern(shown);
    }

    @ParameterizedTest
    @ValueSource(strings = {"LANG=xx_XX.UTF-8", "LC_ALL=xx_XX.UTF-8", "LANG=C.UTF-8 LC_TIME=xx_XX.UTF-8", "LANG=C"})
    void anyFileNameOpensWhateverLocaleIsNamed(String locale) throws Exception {
        shell(
                        Map.of("PAPER", Launch.PAPER),
                        "name=$(printf 'caf\\303\\251.yaml'); cp \"$PAPER\" $name; trap 'rm $name' EXIT;"
                                + " unset LC_ALL LC_CTYPE; " + locale + " sh \"$0\" analyze $name")
                .exits(0);
    }

    @Test
    void aClassArchiveThatWasCutShortIsPassedOverAndThenReplaced() throws Exception {
        shell(Map.of("FROM", HOME.toString()), "cp -R \"$FROM\" home && sh home/bin/holdoff warm-up")
                .exits(0);
        assertThat(archives()).hasSize(1);
        Path archive = archives().get(0);
        Map<String, String> shown = Map.of("HOLDOFF_OPTS", "-XX:+PrintCommandLineFlags");
        assertThat(shell(shown, "sh home/bin/holdoff --version").exits(0).out())
                .contains(archive.getFileName().toString());

        byte[] whole = Files.readAllBytes(archive);
        Files.delete(archive);
        Files.write(archive, Arrays.copyOf(whole, whole.length / 2));
        assertThat(shell(shown, "sh home/bin/holdoff --version").exits(0).out()).doesNotContain(".jsa");

        shell(Map.of(), "sh home/bin/holdoff warm-up").exits(0);
        assertThat(archives()).hasSize(1);
        assertThat(shell(shown, "sh home/bin/holdoff --version").exits(0).out()).contains(".jsa");
    }

    @ParameterizedTest
    @CsvSource({
        "3.6.3, 17.0.2, 'needs Maven 3.8 or later, and mvn is 3.6.3'",
        "3.9.9, 1.8.0_392, 'needs JDK 17 or later, and Maven runs on 1.8.0'",
        "3.10.0, 25, messages above"
    })
    void aFailedBuildNamesItsCause(String maven, String java, String cause) throws Exception {
        Path mvn = Files.writeString(
                folder.resolve("mvn"),
                "#!/bin/sh\n[ \"$2\" = -version ] && printf 'Apache Maven " + maven + "\\nJava version: " + java
                        + ", vendor: x\\n'\n");
        assertThat(mvn.toFile().setExecutable(true)).isTrue();
        assertThat(shell(
                                Map.of("ROOT", Launch.ROOT.toString()),
                                "mkdir -p cli/src/main && cp -R \"$ROOT/cli/src/main/home\" cli/src/main"
                                        + " && cp \"$ROOT/holdoff\" . && PATH=$PWD:$PATH sh holdoff --version")
                        .exits(1)
                        .err())
                .contains(cause);
    }

    @Test
    void aBuildOfAnotherVersionLeavesNoJarOfTheLast() throws Exception {
        shell(
                        Map.of("ROOT", Launch.ROOT.toString()),
                        "mkdir -p cli/src/main cli/target/home/lib && cp -R \"$ROOT/cli/src/main/home\" cli/src/main"
                                + " && cp \"$ROOT/holdoff\" . && printf '#!/bin/sh\\nexit 1\\n' >mvn && chmod +x mvn"
                                + " && (cd cli/target/home/lib && touch -t 202001010000 holdoff.jar model-0.2.0.jar)"
                                + " && touch pom.xml cli/pom.xml && PATH=$PWD:$PATH sh holdoff --version")
                .exits(1);
        assertThat(folder.resolve("cli/target/home/lib")).isEmptyDirectory();
    }

    @Test
    void aHostWithOnlyLoopbackGetsNoWarning() throws Exception {
        Map<String, String> tools = Map.of("IP", Programs.find("ip").toString(), "PAPER", Launch.PAPER);
        Programs.require(shell(tools, "unshare -rn true").exitCode() == 0, "network namespaces cannot be made here");
        Launch run = shell(
                tools, "unshare -rn sh -c '$IP link set lo up && sh \"$0\" run \"$PAPER\" --set run.ticks=10' \"$0\"");
        assertThat(run.exits(0).err().lines()).allMatch(line -> line.startsWith("holdoff: "));
    }

    private List<Path> archives() throws IOException {
        try (Stream<Path> files = Files.list(folder.resolve("home/lib"))) {
            return files.filter(file -> file.getFileName().toString().startsWith("classes-"))
                    .toList();
        }
    }

    private Launch shell(Map<String, String> environment, String script) throws IOException {
        return new Launch(folder, environment, List.of("sh", "-c", script, HOLDOFF));
    }
}
