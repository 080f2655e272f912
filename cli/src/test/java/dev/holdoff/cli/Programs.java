package dev.holdoff.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.Optional;
import org.junit.jupiter.api.Assumptions;

/** Programs that only some tests need. Without one, such a test is skipped, or fails if CI requires them. */
final class Programs {
    private Programs() {}

    static Path find(String name) {
        Optional<Path> found = Arrays.stream((System.getenv("PATH") + ":/usr/sbin").split(":", -1))
                .map(folder -> Path.of(folder, name))
                .filter(Files::isExecutable)
                .findFirst();
        require(found.isPresent(), name + " is not installed");
        return found.orElseThrow();
    }

    static void require(boolean available, String otherwise) {
        if (!available) {
            assertThat(System.getenv("HOLDOFF_CI")).as(otherwise).isNull();
            System.err.println("Skipping a test, since " + otherwise);
            Assumptions.abort(otherwise);
        }
    }
}
