package dev.holdoff.model.trigger;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.holdoff.model.Channel;
import dev.holdoff.model.Design;
import dev.holdoff.model.Designs;
import dev.holdoff.model.Matrix;
import java.util.SplittableRandom;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class ObserverTest {
    private static final Matrix SILENT = Matrix.of(new double[][] {{0.9, 0.4}, {0.1, 0.6}});
    private static final Matrix SENDING = Matrix.of(new double[][] {{0.5, 0.2}, {0.5, 0.8}});

    @Test
    void eachEndOfATickGivesTheBeliefWorkedOutByHand() {
        Design design = twoStates(0.2, 0.6);
        assertBelief(play(design, "a"), 0.5, 0.5);
        assertBelief(play(design, "aA"), 0.2, 0.8);
        assertBelief(play(design, "as"), 0.65, 0.35);
        assertBelief(play(design, "ad"), 0.275, 0.725);
        assertBelief(play(design, "au"), 0.275, 0.725);
        assertBelief(play(design, "ar"), 0.4, 0.6);
    }

    @Test
    void anImpossibleOutcomeMovesTheBeliefWithoutConditioning() {
        assertBelief(play(twoStates(0, 0), "ad"), 0.35, 0.65);
        assertBelief(play(twoStates(1, 1), "ar"), 0.35, 0.65);
    }

    @Test
    void theBeliefFollowsTheNaiveSensorThroughAnyOutcomes() {
        for (int seed = 0; seed < 40; seed++) {
            Design design = Designs.random(seed);
            SplittableRandom random = new SplittableRandom(seed);
            Observer observer = Observer.prepare(design).get();
            NaiveSensor naive = new NaiveSensor(design);
            for (int tick = 0; tick < 300; tick++) {
                char end = "asssddr".charAt(random.nextInt(7));
                play(observer, String.valueOf(end));
                switch (end) {
                    case 'a' -> naive.acknowledged(0);
                    case 's' -> naive.silent();
                    default -> naive.sent(end == 'd');
                }
                assertBelief(observer, naive.belief);
            }
        }
    }

    @ParameterizedTest
    @CsvSource({
        "asu, 2, asr",
        "asusss, 2, asrsss",
        "auuusu, 2, adrdsd",
        "uuu, 0, rdd",
        "auassuu, 5, adassrd",
        "audsdu, 1, ardsdd"
    })
    void aRepairGivesTheBitsOfAReceptionKnownAtOnce(String seen, int reception, String truth) {
        Observer late = measured(seen);
        late.repair(reception, sample(reception));
        assertSameBits(late, measured(truth));
    }

    @Test
    void receptionsMayBeLearntOneAfterAnother() {
        Observer late = measured("auusuu");
        late.repair(1, sample(1));
        late.repair(4, sample(4));
        assertSameBits(late, measured("ardsrd"));
    }

    @Test
    void newsOfAReceptionThatIsAlreadyKnownChangesNothing() {
        Observer late = measured("auas");
        late.repair(2, sample(2));
        assertSameBits(late, measured("adas"));
    }

    @Test
    void aRepairBeyondTheRememberedSamplesStillRestoresTheEstimate() {
        Observer late = measured("a" + "u".repeat(300));
        late.repair(1, sample(1));
        assertThat(late.estimate(0)).isEqualTo(measured("ar" + "d".repeat(299)).estimate(0));
        assertBelief(late, measured("a" + "d".repeat(300)).belief.snapshot());
    }

    @Test
    void afterTheControllerForgetsTheWholeStateIsError() {
        Observer observer = measured("as");
        observer.forget();
        assertThat(observer.estimate(0)).isZero();
        assertThat(observer.error(0)).isEqualTo(observer.state(0));
    }

    private static Design twoStates(double first, double second) {
        return Designs.scalar(1.1, 0.9, 0.98, 1, 18, 1, new Channel(Matrix.column(first, second), SILENT, SENDING, 0));
    }

    private static double[] sample(long tick) {
        return new double[] {10 * Math.sin(1.0 + (double) tick)};
    }

    /** Returns an observer of the published example that has measured one tick more than it has ended. */
    private static Observer measured(String ends) {
        Observer observer = play(Designs.paper(), ends);
        observer.measure(sample(ends.length()));
        return observer;
    }

    private static Observer play(Design design, String ends) {
        Observer observer = Observer.prepare(design).get();
        play(observer, ends);
        return observer;
    }

    private static void play(Observer observer, String ends) {
        for (int i = 0; i < ends.length(); i++) {
            observer.measure(sample(observer.tick() + 1));
            switch (ends.charAt(i)) {
                case 'a' -> observer.acknowledged(0);
                case 'A' -> observer.acknowledged(1);
                case 's' -> observer.silent();
                case 'd' -> observer.dropped();
                case 'u' -> observer.unanswered();
                case 'r' -> observer.deliveredWithoutAcknowledgement();
                default -> throw new IllegalArgumentException(ends);
            }
        }
    }

    private static void assertBelief(Observer observer, double... expected) {
        for (int i = 0; i < expected.length; i++) {
            assertThat(observer.belief(i)).isCloseTo(expected[i], within(1e-12));
        }
    }

    private static void assertSameBits(Observer actual, Observer expected) {
        assertThat(actual.estimate(0)).isEqualTo(expected.estimate(0));
        assertThat(actual.belief.snapshot()).containsExactly(expected.belief.snapshot());
        assertThat(actual.lastReception()).isEqualTo(expected.lastReception());
        assertThat(actual.lastReceivedSize()).isEqualTo(expected.lastReceivedSize());
        assertThat(actual.error(0)).isEqualTo(expected.error(0));
    }
}
