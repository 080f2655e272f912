package dev.holdoff.model;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Random;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;

class ChannelTest {
    @ParameterizedTest
    @MethodSource("dev.holdoff.model.Reference#cases")
    void theSpectralRadiusMatchesTheReference(Reference reference) {
        assertThat(reference.design().channel().spectralRadius())
                .isCloseTo(
                        reference.json().requiredAt("/analysis/spectral_radius").doubleValue(), within(1e-12));
    }

    @ParameterizedTest
    @ValueSource(doubles = {0, 0.25, 1})
    void oneStateHasItsDropProbabilityAsRadius(double drop) {
        assertThat(Channel.bernoulli(drop).spectralRadius()).isEqualTo(drop);
    }

    @ParameterizedTest
    @ValueSource(ints = {2, 3, 4, 7, 64, 256})
    void aCycleHasTheGeometricMeanOfItsDropsAsRadius(int states) {
        double[] drop = new SplittableRandom(states).doubles(states, 0.01, 1).toArray();
        double mean = Math.exp(Arrays.stream(drop).map(Math::log).average().orElseThrow());
        assertThat(Designs.cycle(drop).spectralRadius()).isCloseTo(mean, within(1e-12));
    }

    @ParameterizedTest
    @ValueSource(ints = {16, 64, 256})
    void aCycleWithOneLongFadeHasTheGeometricMeanOfItsDropsAsRadius(int states) {
        double[] drop = new double[states];
        Arrays.setAll(drop, i -> i < states / 2 ? 0.9 : 0.1);
        assertThat(Designs.cycle(drop).spectralRadius()).isCloseTo(0.3, within(1e-12));
    }

    @ParameterizedTest
    @ValueSource(ints = {2, 5, 16, 256})
    void aChannelWhoseBurstsMustEndHasRadiusZero(int states) {
        assertThat(shuffledCountdown(states, 0).spectralRadius()).isZero();
    }

    @ParameterizedTest
    @ValueSource(ints = {2, 5, 16, 256})
    void aRepeatedEigenvalueIsFoundInAnyOrderOfStates(int states) {
        assertThat(shuffledCountdown(states, 0.5).spectralRadius()).isCloseTo(0.5, within(1e-12));
    }

    @Test
    void theRadiusAgreesWithAGeneralEigenvalueSolverOnADenseChannelOf256States() {
        Channel channel = Designs.randomChannel(new SplittableRandom(1), 256);
        assertThat(channel.spectralRadius()).isCloseTo(channel.afterDrop().spectralRadius(), within(1e-12));
    }

    @Test
    void aChannelThatCanDropForEverHasRadiusOne() {
        Matrix moves = Matrix.of(new double[][] {{0.3, 0.9, 0.2}, {0.7, 0.1, 0.2}, {0, 0, 0.6}});
        assertThat(new Channel(Matrix.column(1, 1, 0), moves, moves, 2).spectralRadius())
                .isEqualTo(1);
        assertThat(Designs.cycle(1, 1, 1, 1).spectralRadius()).isEqualTo(1);
    }

    @Test
    void aDesignExactlyOnTheLimitIsTooLossy() {
        for (int seed = 0; seed < 50; seed++) {
            Matrix moves = Designs.randomChannel(new SplittableRandom(seed), 3).whenSending();
            Channel channel = new Channel(Matrix.column(0.25, 0.25, 0.25), moves, moves, 0);
            assertThat(Designs.scalar(2, 0.5, 0.9, 1, 10, 1, channel).lookaheadExists())
                    .isFalse();
        }
    }

    /** Every state drops but the last, and either stays or moves to later ones. So K is triangular, in disguise. */
    private static Channel shuffledCountdown(int states, double stay) {
        List<Integer> order = new ArrayList<>(IntStream.range(0, states).boxed().toList());
        Collections.shuffle(order, new Random(states));
        double[][] moves = new double[states][states];
        double[] drop = new double[states];
        for (int i = 0; i < states; i++) {
            int from = order.get(i);
            moves[from][from] += stay;
            moves[order.get(Math.min(i + 1, states - 1))][from] += 0.75 * (1 - stay);
            moves[order.get(Math.min(i + 2, states - 1))][from] += 0.25 * (1 - stay);
            drop[from] = i < states - 1 ? 1 : 0;
        }
        return new Channel(Matrix.column(drop), Matrix.of(moves), Matrix.of(moves), 0);
    }
}
