package dev.holdoff.model.trigger;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import com.fasterxml.jackson.databind.JsonNode;
import dev.holdoff.model.Channel;
import dev.holdoff.model.Design;
import dev.holdoff.model.Designs;
import dev.holdoff.model.Objective;
import dev.holdoff.model.Reference;
import java.util.Arrays;
import java.util.SplittableRandom;
import java.util.stream.Stream;
import org.junit.jupiter.api.Named;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

class LookaheadFunctionTest {
    private static final Channel PAPER = Designs.paper().channel();

    @ParameterizedTest
    @MethodSource("dev.holdoff.model.Reference#cases")
    void itMatchesTheReference(Reference reference) {
        Objective objective = reference.design().objective();
        LookaheadFunction function = new LookaheadFunction(reference.design(), reference.lookahead());
        JsonNode points = reference.json().required("lookahead");
        assertThat(points.size()).isPositive();
        for (JsonNode point : points) {
            double received = point.required("last_received").doubleValue();
            double expected = point.required("G").doubleValue();
            double actual = function.value(
                    new double[] {point.required("estimate").doubleValue()},
                    new double[] {point.required("error").doubleValue()},
                    objective.decayed(
                            received * received, point.required("ticks_since").longValue()),
                    Reference.numbers(point.required("belief")));
            assertThat(actual).isCloseTo(expected, within(1e-9 * Math.max(objective.bound(), Math.abs(expected))));
        }
    }

    @Test
    void itMatchesTheSeriesOnRandomDesigns() {
        for (int seed = 0; seed < 200; seed++) {
            checkAgainstSeries(Designs.random(seed), 1 + seed % 6);
        }
    }

    static Stream<Named<Design>> edges() {
        double limit = 1 / Math.sqrt(PAPER.spectralRadius());
        return Stream.of(
                edge("negative a", -1.1, 0.9, 0.98, PAPER),
                edge("negative closed loop", 1.1, -0.9, 0.98, PAPER),
                edge("both negative", -1.1, -0.9, 0.98, PAPER),
                edge("deadbeat", 1.1, 0, 0.98, PAPER),
                edge("a fast envelope", 1.1, 0.001, 0.01, PAPER),
                edge("c near 1", 1.1, 0.9, 1 - 1e-9, PAPER),
                edge("c near 1 and long bursts", 1.001, 0.999, 0.99999, Channel.bernoulli(0.99)),
                edge("nearly too lossy", 0.9995 * limit, 0.9, 0.98, PAPER),
                edge("one state", 1.1, 0.9, 0.98, Channel.bernoulli(0.5)),
                edge("no drops", 30, 0.9, 0.98, Channel.bernoulli(0)),
                edge("periodic", 1.1, 0.9, 0.98, Designs.cycle(1, 0.2, 0.9)),
                edge("a permutation with equal drops", 1.1, 0.9, 0.98, Designs.cycle(0.5, 0.5, 0.5, 0.5)),
                edge("nilpotent", 5, 0.9, 0.98, Designs.cycle(1, 1, 1, 0, 1)));
    }

    @ParameterizedTest
    @MethodSource("edges")
    void itMatchesTheSeriesAtTheEdges(Design design) {
        checkAgainstSeries(design, 1);
        checkAgainstSeries(design, 7);
    }

    @Test
    void itMatchesTheSeriesOn256States() {
        Channel dense = Designs.randomChannel(new SplittableRandom(1), 256);
        checkAgainstSeries(Designs.scalar(1.1, 0.9, 0.98, 1, 18, 1, dense), 3);
        double[] fade = new double[256];
        Arrays.setAll(fade, i -> i < 128 ? 0.9 : 0.1);
        checkAgainstSeries(Designs.scalar(1.3, 0.9, 0.98, 1, 18, 1, Designs.cycle(fade)), 3);
    }

    @Test
    void itRefusesAChannelTooLossyForThePlant() {
        Design design = Designs.scalar(2, 0.5, 0.9, 1, 10, 1, Channel.bernoulli(0.25));
        assertThatThrownBy(() -> new LookaheadFunction(design, 1))
                .isInstanceOf(IllegalArgumentException.class)
                .hasMessageContaining("ρ(K) < 1");
    }

    @Test
    void itRefusesALookaheadOfZeroAndOneThatOverflows() {
        assertThatThrownBy(() -> new LookaheadFunction(Designs.paper(), 0)).hasMessageContaining("D ≥ 1");
        assertThatThrownBy(() -> new LookaheadFunction(Designs.paper(), 5000)).hasMessageContaining("overflows");
    }

    @Test
    void itRefusesADesignWhoseTableWouldBeTooLarge() {
        Design design = Designs.scalar(1.0000001, 0.9, 0.999999, 1, 18, 1, Channel.bernoulli(0.999999));
        assertThatThrownBy(() -> new LookaheadFunction(design, 1)).hasMessageContaining("too large a table");
    }

    private static Named<Design> edge(String name, double a, double closedLoop, double rate, Channel channel) {
        return Named.of(name, Designs.scalar(a, closedLoop, rate, 1, 18, 1, channel));
    }

    private static void checkAgainstSeries(Design design, int lookahead) {
        LookaheadFunction function = new LookaheadFunction(design, lookahead);
        SplittableRandom random = new SplittableRandom(lookahead);
        double root = Math.sqrt(design.objective().bound());
        for (double x : new double[] {0, 0.5 * root, root, 1.2 * root, -3 * root, 100 * root, 1e150}) {
            double estimate = x * random.nextDouble(-1, 1);
            double error = random.nextBoolean() ? x * random.nextDouble(-1, 1) : root * random.nextDouble(-1, 1);
            double[] belief = Designs.randomBelief(random, design.channel().states());
            Series.sum(design, lookahead, estimate, error, x * x, belief)
                    .check(function.value(new double[] {estimate}, new double[] {error}, x * x, belief));
        }
    }
}
