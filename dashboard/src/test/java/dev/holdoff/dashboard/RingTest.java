package dev.holdoff.dashboard;

import static org.assertj.core.api.Assertions.assertThat;

import dev.holdoff.results.Json;
import java.util.List;
import java.util.stream.LongStream;
import org.junit.jupiter.api.Test;

class RingTest {
    private final Ring ring = new Ring(List.of("v"), 1);

    @Test
    void aViewerThatFellBehindGetsTheLatestRows() {
        LongStream.range(0, 10_000).forEach(tick -> ring.put(tick, (double) tick / 2));
        assertThat(Json.line(ring.since(5, 2))).isEqualTo("{\"tick\":[9998,9999],\"v\":[4999,4999.5]}");
        assertThat(Json.line(ring.since(0, Long.MAX_VALUE)))
                .startsWith("{\"tick\":[5904,")
                .contains("\"v\":[2952,");
        assertThat(Json.line(ring.since(20_000, 9))).isEqualTo("{\"tick\":[],\"v\":[]}");
    }

    @Test
    void ticksThatWerePassedOverNeverShowOlderValues() {
        LongStream.range(0, 5000).forEach(tick -> ring.put(tick, 1));
        ring.put(5002, 2);
        assertThat(Json.line(ring.since(4999, 9))).endsWith("\"v\":[1,null,null,2]}");
    }
}
