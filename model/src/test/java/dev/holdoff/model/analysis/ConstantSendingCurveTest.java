package dev.holdoff.model.analysis;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;

import dev.holdoff.model.Channel;
import dev.holdoff.model.Design;
import dev.holdoff.model.Designs;
import dev.holdoff.model.Objective;
import dev.holdoff.model.Reference;
import dev.holdoff.model.analysis.ConstantSendingCurve.Outcome;
import java.util.stream.LongStream;
import org.junit.jupiter.api.Test;

class ConstantSendingCurveTest {
    @Test
    void theFirstTicksMatchTheReference() {
        assertThat(Reference.cases("triggers.jsonl")).hasSize(4).allSatisfy(reference -> {
            ConstantSendingCurve curve = ConstantSendingCurve.of(reference.design());
            double[] expected = Reference.numbers(reference.json().get("constant_sending"));
            for (int t = 0; t < expected.length; t++) {
                assertThat(curve.at(t)).isCloseTo(expected[t], withinPercentage(1e-7));
            }
        });
    }

    @Test
    void theLeastBoundIsMetAndAnythingUnderItIsNot() {
        for (int seed = 0; seed < 60; seed++) {
            Design design = seed % 2 == 0 ? Designs.random(seed) : Designs.several(seed);
            double least = ConstantSendingCurve.of(design).leastBound();
            ConstantSendingCurve under = ConstantSendingCurve.of(withBound(design, least * 0.999));
            long first = under.firstViolation().orElseThrow();

            assertThat(ConstantSendingCurve.of(withBound(design, least)).outcome())
                    .isEqualTo(Outcome.MEETS);
            assertThat(under.outcome()).isEqualTo(Outcome.FAILS);
            assertThat(LongStream.rangeClosed(1, first).filter(t -> under.at(t) > under.envelope(t)))
                    .containsExactly(first);
            assertThat(under.limit()).isCloseTo(ConstantSending.settledBound(design), withinPercentage(1e-6));
        }
    }

    @Test
    void aFailureLongAfterTheCurveHasSettledIsFound() {
        // S = 1 from tick 1 on, and the envelope 10⁶ · 0.9999²ᵗ passes 1 between ticks 69,074 and 69,075.
        ConstantSendingCurve curve =
                ConstantSendingCurve.of(Designs.scalar(1.2, 0, 0.9999, 1, 0.5, 1000, Channel.bernoulli(0)));

        assertThat(curve.firstViolation()).hasValue(69_075);
        assertThat(curve.leastBound()).isEqualTo(1);
    }

    @Test
    void aChannelThatIsTooLossyFailsAtAnyBoundUnlessThereIsNoNoise() {
        ConstantSendingCurve curve =
                ConstantSendingCurve.of(Designs.scalar(2, 0, 0.9, 1, 1e6, 0, Channel.bernoulli(0.5)));

        // S[t] = 2 S[t−1] + 1 = 2ᵗ − 1
        assertThat(curve.firstViolation()).hasValue(20);
        assertThat(curve.leastBound()).isInfinite();
        assertThat(ConstantSendingCurve.of(Designs.scalar(2, 0.5, 0.9, 0, 1, 3, Channel.bernoulli(0.5)))
                        .outcome())
                .isEqualTo(Outcome.MEETS);
    }

    @Test
    void growthFarUnderTheBoundIsNotTakenForASettledCurve() {
        // S[t] = 10⁻³⁰ (2ᵗ − 1), which passes 1 on tick 100.
        ConstantSendingCurve curve =
                ConstantSendingCurve.of(Designs.scalar(2, 0, 0.9, 1e-30, 1, 0, Channel.bernoulli(0.5)));
        assertThat(curve.firstViolation()).hasValue(100);
        assertThat(curve.leastBound()).isInfinite();
    }

    private static Design withBound(Design design, double bound) {
        return new Design(
                design.plant(),
                design.feedback(),
                new Objective(
                        design.objective().rate(), bound, design.objective().weight()),
                design.channel());
    }
}
