package dev.holdoff.scenario.text;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.Reader;
import java.nio.charset.Charset;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class TextDecodingTest {
    @ParameterizedTest
    @ValueSource(strings = {"UTF-8", "UTF-16LE", "UTF-16BE", "UTF-32LE", "UTF-32BE"})
    void readsUnicodeWithOrWithoutAMarkAndAcrossBlocks(String encoding) {
        for (String text : List.of("", "1", "ā: 5 µs, 一 😀 −1\r\n".repeat(9000))) {
            assertThat(TextDecoding.decode(text.getBytes(Charset.forName(encoding))))
                    .isEqualTo(text);
            assertThat(TextDecoding.decode(("\ufeff" + text).getBytes(Charset.forName(encoding))))
                    .isEqualTo(text);
        }
    }

    @Test
    void fallsBackToWindows1252HoweverLateItShows() {
        String text = "1,0\n".repeat(9000) + "5 µs – € café";
        assertThat(TextDecoding.decode(text.getBytes(Charset.forName("windows-1252"))))
                .isEqualTo(text);
    }

    @Test
    void readsNoFurtherThanItMust() throws IOException {
        ByteArrayInputStream bytes =
                new ByteArrayInputStream("1\n".repeat(500_000).getBytes(UTF_8));
        try (Reader reader = TextDecoding.reader(bytes)) {
            assertThat(reader.read()).isEqualTo('1');
            assertThat(bytes.available()).isGreaterThan(900_000);
        }
    }
}
