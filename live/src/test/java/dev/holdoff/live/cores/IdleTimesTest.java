package dev.holdoff.live.cores;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.BitSet;
import java.util.List;
import org.junit.jupiter.api.Test;

class IdleTimesTest {
    @Test
    void theAllowedCoreThatIdledMostOfLateComesFirst() {
        IdleTimes before = IdleTimes.parse(List.of(
                "cpu  9 0 9 5000 0 0",
                "cpu0 1 0 1 900 0 0",
                "cpu1 1 0 1 10 0 0",
                "cpu2 1 0 1 10 0 0",
                "cpu10 1 0 1 50 0 0"));
        IdleTimes after = IdleTimes.parse(List.of(
                "cpu  9 0 9 5013 0 0",
                "cpu0 6 0 1 900 0 0",
                "cpu1 1 0 1 15 0 0",
                "cpu2 1 0 1 14 0 0",
                "cpu10 1 0 1 52 0 0"));

        assertThat(after.rank(BitSet.valueOf(new long[] {0b100_0000_0101}), before))
                .containsExactly(2, 10, 0);
    }
}
