package dev.holdoff.spark;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class DriverPathsTest {
    @TempDir
    Path folder;

    @Test
    void resultsAreNeverLeftInAWorkersScratchFolder() throws IOException {
        Path scenario = Files.createFile(folder.resolve("s.yaml"));
        DriverPaths elsewhere = DriverPaths.of(true, scenario, folder.toString());

        assertThat(elsewhere.results(folder.resolve("map"))).isEqualTo(folder.resolve("map"));
        assertThatThrownBy(() -> elsewhere.results(Path.of("map"))).hasMessageContaining("absolute path");
        assertThatThrownBy(() -> elsewhere.results(null)).hasMessageContaining("absolute path");
        assertThatThrownBy(() -> DriverPaths.of(true, Path.of("s.yaml"), null).input(Path.of("s.yaml")))
                .hasMessageContaining("not on the driver's host");
        assertThat(DriverPaths.of(true, Path.of("s.yaml"), folder.toString()).results(Path.of("map")))
                .isEqualTo(folder.resolve("map"));
    }
}
