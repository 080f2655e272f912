package dev.holdoff.fitting;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import dev.holdoff.fitting.log.Logs;
import dev.holdoff.fitting.log.PacketLog;
import dev.holdoff.model.Channel;
import dev.holdoff.model.ChannelModels;
import dev.holdoff.model.Matrix;
import dev.holdoff.results.BadInputException;
import dev.holdoff.scenario.ChannelScenario;
import dev.holdoff.scenario.ScenarioSource;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.SplittableRandom;
import java.util.stream.Collectors;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class FitterTest {
    @Test
    void aStepAgreesWithASumOverEveryPathOfStates() {
        for (int seed = 0; seed < 20; seed++) {
            SplittableRandom random = new SplittableRandom(seed);
            int n = 2 + seed % 2;
            int[] fates = random.ints(1 + seed % 7, 0, 4).toArray();
            Parameters now = Parameters.random(n, random);
            double[] counts = new double[now.values.length];
            double likelihood = 0;
            for (int path = 0; path < Math.pow(n, fates.length + 1); path++) {
                List<Integer> factors = new ArrayList<>(List.of(path % n));
                for (int k = 0, rest = path; k < fates.length; k++, rest /= n) {
                    factors.add(now.moveAt(fates[k] != PacketLog.SILENT, rest / n % n, rest % n));
                    if (fates[k] != PacketLog.SILENT && fates[k] != PacketLog.COLLIDED) {
                        factors.add(now.fateAt(rest % n, fates[k]));
                    }
                }
                double probability =
                        factors.stream().mapToDouble(at -> now.values[at]).reduce(1, (a, b) -> a * b);
                factors.forEach(at -> counts[at] += probability);
                likelihood += probability;
            }
            PacketLog log = Logs.of(Arrays.stream(fates)
                    .mapToObj(fate -> ".x_c".substring(fate, fate + 1))
                    .collect(Collectors.joining()));
            BaumWelch.Step step = new BaumWelch(new Phrases(log), n).step(now);
            assertThat(step.logLikelihood()).as("seed %d", seed).isCloseTo(Math.log(likelihood), within(1e-12));
            assertThat(step.next().values)
                    .as("seed %d", seed)
                    .containsExactly(new Parameters(n, counts).values, within(1e-12));
        }
    }

    @Test
    void silentTicksTellTheTwoMatricesApart() {
        Channel truth = new Channel(
                Matrix.column(0.02, 0.8),
                Matrix.of(new double[][] {{0.99, 0.5}, {0.01, 0.5}}),
                Matrix.of(new double[][] {{0.85, 0.1}, {0.15, 0.9}}),
                0);
        Channel fitted = best(Logs.drawn(truth, 40_000, 0.4, 1)).channel();
        assertThat(fitted.drop().entries()).containsExactly(truth.drop().entries(), within(0.025));
        assertThat(fitted.whenSilent().entries())
                .containsExactly(truth.whenSilent().entries(), within(0.04));
        assertThat(fitted.whenSending().entries())
                .containsExactly(truth.whenSending().entries(), within(0.025));
    }

    @Test
    void bicTakesOneStateForIndependentLossAndTwoForBursts() {
        assertThat(best(Logs.drawn(Channel.bernoulli(0.1), 10_000, 0, 2))
                        .channel()
                        .states())
                .isOne();
        PacketLog log = Logs.drawn(ChannelModels.gilbertElliott(0.05, 0.4, 0, 0.8), 30_000, 0, 3);
        FitSummary fit = FitSummary.of(log, best(log), List.of());
        assertThat(fit.states()).isEqualTo(2);
        assertThat(fit.channel().whenSilent()).isEqualTo(fit.channel().whenSending());
        assertThat(fit.modelLossRate()).isCloseTo(fit.lossRate(), within(0.001));
        assertThat(fit.modelMeanBurst()).isCloseTo(fit.meanBurst(), within(0.03));
        assertThat(fit.warnings()).singleElement().asString().contains("set equal");
    }

    @ParameterizedTest
    @CsvSource({"., no losses", "x, too short", "..x.., too short", "__.__, silent ticks"})
    void aPoorLogStillGivesAValidChannelAndSaysWhatItLacks(String picture, String warning) {
        PacketLog log = Logs.of(picture);
        for (Fitter.Fit fit : List.of(best(log), new Fitter(log).fit(3))) {
            assertThat(String.join("\n", FitSummary.of(log, fit, List.of()).warnings()))
                    .contains(warning);
            assertThat(ScenarioSource.parse("c", ChannelScenario.toYaml(fit.channel()))
                            .resolveChannel()
                            .warnings())
                    .isEmpty();
        }
    }

    @ParameterizedTest
    @CsvSource({
        "'', ., x, ends in an outage",
        "'', ..._., x, ends in an outage",
        "'', .........x, xxxx, ends in an outage",
        "'', ., xxxxxxxxx., ends in an outage",
        "x, ., '', as at its start",
        "x, .._., '', as at its start",
        "x.xx., ., '', as at its start"
    })
    void aChainThatWouldLoseEverythingOrNothingIsRefused(String start, String middle, String end, String cause) {
        PacketLog log = Logs.of(start.repeat(20) + middle.repeat(300) + end.repeat(20));
        Fitter fitter = new Fitter(log);
        for (List<Fitter.Fit> tried : List.of(fitter.candidates(), List.of(fitter.fit(3)))) {
            assertThatThrownBy(() -> fitter.best(tried))
                    .isInstanceOf(BadInputException.class)
                    .hasMessageContaining(cause);
        }
        assertThat(fitter.best(List.of(fitter.fit(1))).channel().drop().get(0, 0))
                .isCloseTo((double) log.count(PacketLog.LOST) / log.packets(), within(1e-12));
    }

    @ParameterizedTest
    @CsvSource({"0, 300, 20, 0", "20, 300, 0, 20", "0, 300, 20, 20"})
    void aBurstThatIsSeenToBeginAndOneThatIsSeenToEndSuffice(int first, int clear, int middle, int last) {
        PacketLog log = Logs.of(
                "x".repeat(first) + ".".repeat(clear) + "x".repeat(middle) + ".".repeat(clear) + "x".repeat(last));
        FitSummary fit = FitSummary.of(log, best(log), List.of());
        assertThat(fit.states()).isEqualTo(2);
        assertThat(fit.modelLossRate()).isBetween(0.9 * fit.lossRate(), 2 * fit.lossRate());
    }

    @Test
    void aLinkThatLosesOnlyAfterSilenceLosesNothingUnderConstantSending() {
        PacketLog log = Logs.of("......_x".repeat(100));
        assertThat(FitSummary.of(log, best(log), List.of()).modelLossRate()).isCloseTo(0, within(1e-6));
    }

    private static Fitter.Fit best(PacketLog log) {
        Fitter fitter = new Fitter(log);
        return fitter.best(fitter.candidates());
    }
}
