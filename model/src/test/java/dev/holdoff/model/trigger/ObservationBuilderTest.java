package dev.holdoff.model.trigger;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import dev.holdoff.model.Design;
import dev.holdoff.model.Designs;
import org.junit.jupiter.api.Test;

class ObservationBuilderTest {
    private static final Design PAPER = Designs.paper();

    @Test
    void anObservationMadeByHandHoldsWhatItWasGiven() {
        Observation now = Observation.builder(PAPER)
                .tick(7)
                .state(3)
                .estimate(1)
                .lastReception(4, -5)
                .belief(0, 0.25, 0.75, 0)
                .build();
        assertThat(new double[] {
                    (double) now.tick(),
                    now.state(0),
                    now.estimate(0),
                    now.error(0),
                    now.errorSize(),
                    (double) now.lastReception(),
                    now.lastReceivedSize(),
                    now.belief(2)
                })
                .containsExactly(7, 3, 1, 2, 4, 4, 25, 0.75);
    }

    @Test
    void aBuiltInTriggerDecidesOnIt() {
        double[] belief = {0.1, 0.2, 0.3, 0.4};
        Trigger trigger =
                new Policy.Lookahead(2, Envelope.LAST_RECEPTION).prepare(PAPER).get();
        assertThat(trigger.shouldSend(Observation.builder(PAPER)
                        .tick(3)
                        .state(9)
                        .estimate(1)
                        .lastReception(0, 2)
                        .belief(belief)
                        .build()))
                .isTrue();
        assertThat(trigger.statistic())
                .isCloseTo(
                        new LookaheadFunction(PAPER, 2)
                                .value(new double[] {1}, new double[] {8}, 4 * Math.pow(0.98, 6), belief),
                        within(1e-12));
    }

    @Test
    void whatNoLoopCouldShowIsRefused() {
        assertThatThrownBy(() -> Observation.builder(PAPER).state(1, 2)).hasMessage("the state needs 1 entries, not 2");
        assertThatThrownBy(() -> Observation.builder(PAPER).belief(0.5, 0, 0, 0))
                .hasMessageContaining("sum to 1");
        assertThatThrownBy(() -> Observation.builder(PAPER).lastReception(1, 0).build())
                .hasMessageContaining("before tick 1");
    }
}
