package dev.holdoff.cli;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HexFormat;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class KeyOptionsTest {
    private static final String SECRET = "correct horse battery staple";

    @TempDir
    Path folder;

    @ParameterizedTest
    @ValueSource(strings = {"UTF-8", "UTF-16LE", "UTF-16BE"})
    void aTextKeyIsTheSameHoweverItWasSaved(String encoding) throws IOException {
        Path file = Files.write(folder.resolve("key"), ("\uFEFF" + SECRET + " \r\n").getBytes(encoding));
        assertThat(KeyOptions.secret(file)).isEqualTo(SECRET.getBytes(UTF_8));
    }

    @Test
    void aBinaryKeyIsKeptWholeAndAShortOneIsRefused() throws IOException {
        byte[] bytes = HexFormat.of().parseHex("0a0181ff90fe027f8d8f9d0304050620");
        assertThat(KeyOptions.secret(Files.write(folder.resolve("key"), bytes))).isEqualTo(bytes);
        assertThatThrownBy(() -> KeyOptions.secret(Files.writeString(folder.resolve("key"), "short\n")))
                .hasMessageContaining("16 to 4096 bytes");
    }
}
