package dev.holdoff.model.trigger;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import com.fasterxml.jackson.databind.JsonNode;
import dev.holdoff.model.Channel;
import dev.holdoff.model.Design;
import dev.holdoff.model.Designs;
import dev.holdoff.model.Reference;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

class ValueAndRegretTest {
    static List<Reference> references() {
        return Reference.cases("triggers.jsonl");
    }

    @ParameterizedTest
    @MethodSource("references")
    void valuesAndRegretsMatchTheReference(Reference reference) {
        Design design = reference.design();
        RegretTable table = new RegretTable(design);
        assertThat(reference.json().get("points")).isNotEmpty();
        for (JsonNode point : reference.json().get("points")) {
            double[] estimate = Reference.numbers(point.get("estimate"));
            double[] error = Reference.numbers(point.get("error"));
            double[] belief = Reference.numbers(point.get("belief"));
            double[] state = IntStream.range(0, error.length)
                    .mapToDouble(i -> estimate[i] + error[i])
                    .toArray();
            double value = point.get("value").doubleValue();
            Observation now = Observation.builder(design)
                    .state(state)
                    .estimate(estimate)
                    .belief(belief)
                    .build();

            assertThat(new ValueFunction(design).value(estimate, error, belief))
                    .isCloseTo(value, withinPercentage(1e-7));
            assertThat(new ValuePolicy(value - 1e-6).prepare(design).get().shouldSend(now))
                    .isTrue();
            assertThat(new ValuePolicy(value + 1e-6).prepare(design).get().shouldSend(now))
                    .isFalse();
            assertThat(Arrays.copyOf(table.regrets(estimate, error, belief), 6))
                    .containsExactly(Reference.numbers(point.get("regret")), within(1e-9));
        }
    }

    @Test
    void theRelativeTriggerComparesSizesAndSendsAtTheOrigin() {
        Design design = Designs.paper();
        Trigger trigger = new RelativePolicy(0.5).prepare(design).get();

        assertThat(trigger.shouldSend(
                        Observation.builder(design).state(-4).estimate(-2).build()))
                .isTrue();
        assertThat(trigger.shouldSend(
                        Observation.builder(design).state(-4).estimate(-3).build()))
                .isFalse();
        assertThat(trigger.statistic()).isEqualTo(0.25);
        assertThat(trigger.shouldSend(Observation.builder(design).build())).isTrue();
    }

    @Test
    void theHeartbeatCountsFromTheLastReception() {
        Design design = Designs.paper();
        Trigger trigger = new Safeguards(false, 5)
                .around(new Policy.Threshold(1e9))
                .prepare(design)
                .get();

        assertThat(trigger.shouldSend(
                        Observation.builder(design).tick(6).lastReception(2, 0).build()))
                .isFalse();
        assertThat(trigger.shouldSend(
                        Observation.builder(design).tick(7).lastReception(2, 0).build()))
                .isTrue();
        assertThat(trigger.shouldSend(
                        Observation.builder(design).tick(8).lastReception(2, 0).build()))
                .isTrue();
        assertThat(trigger.safeguardReport().heartbeat()).isTrue();
    }

    @Test
    void theTableIsCutAtAMillionthWhateverTheUnits() {
        Channel channel = Designs.paper().channel();
        int ticks = new RegretTable(Designs.paper()).ticks();

        assertThat(ticks).isBetween(90, 110);
        assertThat(new RegretTable(Designs.scalar(1.1, 0.931, 0.98, 1e12, 18e12, 279e6, channel)).ticks())
                .isEqualTo(ticks);
    }

    @Test
    void aTablePastItsLimitIsRefusedWithAdvice() {
        assertThatThrownBy(() ->
                        new RegretTable(Designs.scalar(1.00001, 0.99999, 0.999999, 1, 1e9, 0, Channel.bernoulli(0.1))))
                .hasMessageContainingAll("20,000 ticks", "faster controller");
        assertThatThrownBy(() -> new RegretTable(Designs.scalar(2, 0, 0.9, 1, 10, 0, Channel.bernoulli(0.3))))
                .hasMessageContaining("too lossy");
    }
}
