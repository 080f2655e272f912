package dev.holdoff.fitting.log;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import dev.holdoff.results.BadInputException;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.zip.GZIPOutputStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class LogReaderTest {
    @TempDir
    Path folder;

    @ParameterizedTest
    @ValueSource(strings = {"linux.txt", "macos.txt", "windows.txt", "flags.csv", "spreadsheet.csv", "irtt.json"})
    void everyFormGivesTheSamePacketsAlsoInUtf16AndGzipped(String name) throws IOException {
        Path plain = Path.of("src/test/resources/logs", name);
        Path packed = folder.resolve("log");
        try (OutputStream out = new GZIPOutputStream(Files.newOutputStream(packed))) {
            out.write(Files.readString(plain).replace("\n", "\r\n").getBytes(StandardCharsets.UTF_16));
        }
        for (Path file : List.of(plain, packed)) {
            PacketLog log = Logs.read(file);
            assertThat(Logs.picture(log)).isEqualTo("x..xx.xx");
            assertThat(log.warnings()).isEmpty();
        }
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            value = {
                "seq/7/8/11/9 | ...x.",
                "65534/0/65535/2 | ...x.",
                "seq lost/1  0/2  1 | .x",
                "seq;received/999;1/1.000;0/1.002;1 | .xx.",
                "tick,lookahead,sent,received/0,,1,1/1,-1,0,0/2,1,1,0/3,,1,1 | _x.",
                "tick,state,sent,dropped/0,1,1,0/1,1,0,0/2,1,1,1 | _x",
                "status,seq/ok,0/timeout,1/ok,2 | .x.",
                "seq\tstatus/0\tok/1\tlost/2\tok | .x.",
                "0110/0 1 | .xx..x",
                "seq,lost/1,1/2,1/seq,lost/3,0 | xx.",
                "seq/1/3/seq/1/2/4 | .x...x.",
                "time,received,status/1,1,ok/2,0,lost | .x",
                "seq,sent,received/1,0,1/2,0.5,0/3,1,1 | .x."
            })
    void smallLogsReadAsPictured(String text, String picture) throws IOException {
        assertThat(Logs.picture(LogReader.read(write(text), Logs.losing(null, "1"))))
                .isEqualTo(picture);
    }

    @Test
    void aLogWhoseNewestRowComesFirstIsReadInTheOrderOfSending() throws IOException {
        PacketLog log =
                Logs.read(write("seq,time_s,received/9,0.9,0/8,0.8,1/7,0.7,1/6,0.6,1/4,0.4,1/3,0.3,0/2,0.2,1/1,0.1,1"));

        assertThat(Logs.picture(log)).isEqualTo("..x.x...x");
        assertThat(log.intervalSeconds()).isCloseTo(0.1, within(1e-9));
        assertThat(log.assumptions()).contains("the newest row comes first");
    }

    @Test
    void aTraceWarnsThatLateSamplesCountAsLost() throws IOException {
        assertThat(Logs.read(write("tick,sent,received,input_late/1,1,0,0/2,1,1,0"))
                        .warnings())
                .singleElement()
                .asString()
                .contains("only late counts as lost");
    }

    @Test
    void noBreakSpacesChangeNothing() throws IOException {
        String pasted =
                Files.readString(Path.of("src/test/resources/logs/linux.txt")).replace(' ', '\u00A0');
        assertThat(Logs.picture(Logs.read(write(pasted)))).isEqualTo("x..xx.xx");
    }

    @Test
    void sixteenBitNumbersWrapMoreThanOnce() throws IOException {
        PacketLog log = Logs.read(write(IntStream.range(0, 200_000)
                .filter(i -> i % 1024 != 1023)
                .mapToObj(i -> Integer.toString(i % 65_536))
                .collect(Collectors.joining("/"))));
        assertThat(log.packets()).isEqualTo(200_000);
        assertThat(log.count(PacketLog.LOST)).isEqualTo(195);
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            value = {
                "0/1/1 | Which digit means lost?",
                "[ ID] Interval Transfer Bitrate | bursts cannot be recovered",
                "{\"start\": {}, \"intervals\": []} | bursts cannot be recovered",
                "{\"round_trips\": [{\"seqno\": 0, | cut short",
                "PING a (192.0.2.9) 56(84) bytes of data./9 packets transmitted, 7 received | without -q",
                "seq,received/1,1/2,maybe | line 3: received must be",
                "seq,received/1,1/99999999999,1 | limit of 10,000,000",
                "seq,received/1,\"1 | quote",
                "seq,received | no packets",
                "seq,status/0,ok/nan,ok/2,ok | line 3: a sequence number",
                "seq,rtt/0,/1,/2, | --outcome rtt",
                "hello | not recognised",
                "tick,sent/1,1/2,0/3,1 | not what became of it",
                "seq/0/1/0/2/1/2/0/1 | several senders",
                "seq,lost/1,0/1,1/2,0/2,1/3,0/3,1/4,0/4,1/5,0/5,1/6,0/6,1 | with another fate"
            })
    void aLogThatCannotBeFittedSaysWhy(String text, String cause) throws IOException {
        Path file = write(text);
        assertThatThrownBy(() -> Logs.read(file))
                .isInstanceOf(BadInputException.class)
                .hasMessageContaining(cause)
                .hasMessageContaining("log");
    }

    private Path write(String text) throws IOException {
        return Files.writeString(folder.resolve("log"), text.replace('/', '\n'));
    }
}
