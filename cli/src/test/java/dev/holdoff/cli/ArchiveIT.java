package dev.holdoff.cli;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import dev.holdoff.results.Version;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.zip.ZipEntry;
import java.util.zip.ZipFile;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class ArchiveIT {
    @TempDir
    Path folder;

    @Test
    void unpackedUnderSpacesAndCalledThroughALinkItRunsTheMainJob() throws Exception {
        String name = "holdoff-" + Version.CURRENT;
        Path archive = Launch.ROOT.resolve("target/" + name + ".tar.gz");
        assertThat(Files.size(archive)).isLessThan(25_000_000);
        Path place = Files.createDirectory(folder.resolve("with some spaces"));
        Launch.tool(folder, "tar", "-xzf", archive.toString(), "-C", place.toString())
                .exits(0);
        assertThat(place.toFile().list()).containsExactly(name);
        Path home = place.resolve(name);
        try (ZipFile zip =
                new ZipFile(Launch.ROOT.resolve("target/" + name + ".zip").toFile())) {
            assertThat(zip.stream().map(ZipEntry::getName))
                    .allMatch(entry -> Files.exists(place.resolve(entry)))
                    .noneMatch(entry -> entry.contains("spark"))
                    .contains(name + "/bin/holdoff.cmd", name + "/LICENSE", name + "/licenses/THIRD-PARTY.txt");
        }
        assertThat(Launch.tool(
                                folder,
                                "bash",
                                "-c",
                                ". \"$0\"; COMP_WORDS=(holdoff sim); COMP_CWORD=1; COMP_LINE='holdoff sim'; _complete_holdoff; echo \"${COMPREPLY[@]}\"",
                                home.resolve("completion/holdoff.bash").toString())
                        .exits(0)
                        .out())
                .isEqualTo("simulate\n");

        Path link = Files.createSymbolicLink(folder.resolve("link"), folder.relativize(home.resolve("bin/holdoff")));
        JsonNode summary = Launch.tool(
                        folder,
                        link.toString(),
                        "run",
                        home.resolve("examples/paper.yaml").toString(),
                        "--json",
                        "--set",
                        "run.ticks=100")
                .exits(0)
                .json();
        assertThat(summary.get("ticks").asInt()).isEqualTo(100);
    }
}
