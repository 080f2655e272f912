package dev.holdoff.model.analysis;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import com.fasterxml.jackson.databind.JsonNode;
import dev.holdoff.model.Channel;
import dev.holdoff.model.Design;
import dev.holdoff.model.Designs;
import dev.holdoff.model.Matrix;
import dev.holdoff.model.Objective;
import dev.holdoff.model.Reference;
import dev.holdoff.model.trigger.LookaheadFunction;
import java.util.List;
import java.util.SplittableRandom;
import java.util.stream.DoubleStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

class ScalarAnalysisTest {
    static List<Reference> cases() {
        return Reference.cases();
    }

    @ParameterizedTest
    @MethodSource("cases")
    void everyReferenceValueIsMatched(Reference reference) {
        Design design = reference.design();
        JsonNode expected = reference.json().get("analysis");
        ScalarBounds bounds = new ScalarBounds(design);
        ScalarPerformance performance = new ScalarPerformance(design);
        double scale = design.objective().bound();

        assertClose(bounds.necessary(), expected.get("necessary_bound"), scale);
        assertClose(bounds.sufficient(), expected.get("sufficient_bound"), scale);
        assertThat(performance.q(reference.lookahead(), 0))
                .containsExactly(Reference.numbers(expected.get("q")), within(1e-9 * scale));
        assertThat(performance.maxLookahead(0))
                .isEqualTo(expected.get("max_lookahead").asInt());
        var fractions = performance.fractionBounds(reference.lookahead(), 0);
        assertThat(fractions.isPresent())
                .isEqualTo(expected.get("conditions_hold").asBoolean());
        fractions.ifPresent(found -> {
            assertClose(found.corrected(), expected.get("fraction_bound"), 1);
            assertClose(found.asPublished(), expected.get("fraction_bound_as_published"), 1);
        });
        assertThat(reference.json().get("J"))
                .isNotEmpty()
                .allSatisfy(at -> assertClose(
                        performance.j(
                                at.get("theta").asInt(),
                                at.get("y").asDouble(),
                                at.get("state").asInt() - 1),
                        at.get("J"),
                        scale));
    }

    @Test
    void afterASilentTickTheExpectedGIsTodaysWithOneMoreTickOfLookahead() {
        for (int seed = 0; seed < 100; seed++) {
            Design design = Designs.random(seed);
            SplittableRandom random = new SplittableRandom(seed);
            double root = Math.sqrt(design.objective().bound());
            double estimate = root * random.nextDouble(-3, 3);
            double error = root * random.nextDouble(-1, 1);
            double envelope = root * root * random.nextDouble(30);
            double[] belief = Designs.randomBelief(random, design.channel().states());
            double[] next =
                    design.channel().whenSilent().times(Matrix.column(belief)).entries();
            int lookahead = 1 + seed % 4;

            double now = new LookaheadFunction(design, lookahead + 1)
                    .value(new double[] {estimate}, new double[] {error}, envelope, belief);
            assertThat(expectedNext(design, lookahead, estimate, error, envelope, next))
                    .as("seed %d", seed)
                    .isCloseTo(now, within(1e-9 * (root * root + Math.abs(now))));
        }
    }

    @Test
    void afterAReceptionTheExpectedGIsJAndQBoundsIt() {
        for (int seed = 0; seed < 100; seed++) {
            Design design = Designs.random(seed);
            Channel channel = design.channel();
            double y = design.objective().bound() * Math.pow(10, seed % 5 - 1);
            int state = seed % channel.states();
            int lookahead = 1 + seed % 4;
            Matrix belief = channel.whenSending().block(0, state, channel.states(), 1);
            ScalarPerformance performance = new ScalarPerformance(design);
            double j = performance.j(lookahead + 1, y, state);
            double slack = 1e-9 * (design.objective().bound() + y + Math.abs(j));

            assertThat(expectedNext(design, lookahead, Math.sqrt(y), 0, y, belief.entries()))
                    .as("seed %d", seed)
                    .isCloseTo(j, within(slack));
            Matrix q = Matrix.column(performance.q(lookahead + 1, 0)).transposed();
            assertThat(j)
                    .isLessThan(q.times(channel.whenSilent().power(lookahead))
                                    .times(belief)
                                    .get(0, 0)
                            + slack);
        }
    }

    @Test
    void theLeastBoundIsWhereTheConditionsBeginToHold() {
        for (int seed = 0; seed < 50; seed++) {
            Design design = Designs.random(seed);
            int lookahead = 1 + seed % 5;
            double least = new ScalarPerformance(design).leastBound(lookahead);

            assertThat(new ScalarPerformance(withBound(design, least * 1.000001)).conditionsHold(lookahead))
                    .isTrue();
            assertThat(new ScalarPerformance(withBound(design, least * 0.999999)).conditionsHold(lookahead))
                    .isFalse();
        }
    }

    @Test
    void thePrintedSufficientBoundIsTheNecessaryOneAndLetsHTurnNegativeAgain() {
        ScalarBounds between = new ScalarBounds(withBound(Designs.paper(), 10.2));

        assertThat(between.necessary()).isCloseTo(8.8483, within(5e-5));
        assertThat(between.sufficient()).isCloseTo(12.4747, within(5e-5));
        assertThat(between.h(1, 10.62)).isPositive();
        assertThat(between.h(2, 10.62)).isNegative();
    }

    @Test
    void theCorrectedProcedureGivesTheBoundOfTheConferencePaper() {
        Design design = Designs.scalar(1.15, 0.741, 0.95, 1, 3, 10, Channel.bernoulli(0.1));

        assertThat(new ScalarBounds(design).sufficient()).isCloseTo(2.0975, within(5e-5));
    }

    /** G is quadratic in the noise, so its mean over ±√M is its expectation. */
    private static double expectedNext(
            Design design, int lookahead, double estimate, double error, double envelope, double[] belief) {
        LookaheadFunction function = new LookaheadFunction(design, lookahead);
        double noise = Math.sqrt(design.plant().noiseVariance().get(0, 0));
        return DoubleStream.of(noise, -noise)
                .map(v -> function.value(
                        new double[] {design.feedback().closedLoop().get(0, 0) * estimate},
                        new double[] {design.plant().a().get(0, 0) * error + v},
                        design.objective().decayed(envelope, 1),
                        belief))
                .average()
                .orElseThrow();
    }

    private static Design withBound(Design design, double bound) {
        return new Design(
                design.plant(),
                design.feedback(),
                Objective.scalar(design.objective().rate(), bound),
                design.channel());
    }

    private static void assertClose(double actual, JsonNode expected, double scale) {
        assertThat(actual)
                .isCloseTo(expected.asDouble(), within(1e-9 * Math.max(scale, Math.abs(expected.asDouble()))));
    }
}
