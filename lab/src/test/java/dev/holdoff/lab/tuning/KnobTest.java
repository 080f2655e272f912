package dev.holdoff.lab.tuning;

import static org.assertj.core.api.Assertions.assertThat;

import dev.holdoff.lab.Examples;
import org.junit.jupiter.api.Test;

class KnobTest {
    @Test
    void aMidpointIsRoundedAsADecimalWithTiesToEven() {
        Knob knob = threshold(18);

        assertThat(knob.between(1.0, 1.03)).hasValue(1.02);
        assertThat(knob.between(2.0, 2.09)).hasValue(2.04);
    }

    @Test
    void everyOtherThresholdOfTheLadderIsExactlyHalvedBeforeItIsRounded() {
        // The last four are 0.375, 0.1875, 0.09375 and 0.046875, of which two are ties.
        assertThat(threshold(9).ladder())
                .hasSize(21)
                .containsSubsequence(24.0, 12.0, 6.0, 3.0, 1.5, 0.75, 0.375, 0.188, 0.0938, 0.0469);
    }

    private static Knob threshold(double bound) {
        return Knob.all(Examples.experiment("paper", "objective.bound=" + bound)).stream()
                .filter(knob -> knob.search().name().equals("threshold"))
                .findFirst()
                .orElseThrow();
    }
}
