package dev.holdoff.loop.simulation;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import dev.holdoff.loop.Compensation;
import dev.holdoff.loop.Experiment;
import dev.holdoff.loop.LateInput;
import dev.holdoff.loop.Placement;
import dev.holdoff.loop.Remote;
import dev.holdoff.loop.RunSettings;
import dev.holdoff.loop.Runs;
import dev.holdoff.loop.TraceRow;
import dev.holdoff.loop.radio.Delay;
import dev.holdoff.loop.radio.ReturnLinks;
import dev.holdoff.loop.step.Plan;
import dev.holdoff.model.Channel;
import dev.holdoff.model.ChannelModels;
import dev.holdoff.model.Design;
import dev.holdoff.model.Designs;
import dev.holdoff.model.Feedback;
import dev.holdoff.model.Matrix;
import dev.holdoff.model.Measurement;
import dev.holdoff.model.Noise;
import dev.holdoff.model.Plant;
import dev.holdoff.model.trigger.Policy;
import dev.holdoff.model.trigger.ValuePolicy;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.EnumSource;

class ActuatorLinkTest {
    private static final double A = 1.1;
    private static final double CLOSED = 0.5;
    private static final double GAIN = CLOSED - A;
    private static final Channel BURSTY = ChannelModels.gilbertElliott(0.1, 0.3, 0.05, 0.9);

    static RunSettings onLoss(LateInput input) {
        RunSettings run = SimulatorTest.RUN;
        return new RunSettings(
                run.ticks(),
                run.period(),
                run.clock(),
                run.seed(),
                run.ackTimeout(),
                input,
                run.peerTimeout(),
                Duration.ZERO,
                Placement.AUTO);
    }

    static Remote delayed(int ticks) {
        return new Remote(
                null,
                new Delay(List.of(SimulatorTest.RUN.period().multipliedBy(ticks)), Duration.ZERO),
                Compensation.PREDICT);
    }

    static List<TraceRow> rows(Experiment experiment, int ticks) {
        List<TraceRow> rows = new ArrayList<>();
        new Simulator(experiment).loop(0).trace(ticks, rows::add);
        assertThat(rows).hasSize(ticks + 1);
        return rows;
    }

    private static Experiment loop(Policy policy, Channel radio, Channel toActuator, LateInput input) {
        Plant plant = Plant.scalar(A, 1, Noise.GAUSSIAN, 1);
        Design design = new Design(
                plant,
                Feedback.withGain(plant, Matrix.scalar(GAIN)),
                Designs.paper().objective(),
                radio);
        return Experiment.of(design, policy, onLoss(input)).withLinks(new ReturnLinks(null, toActuator));
    }

    /** The mean of 2 million ticks has a standard error of about 0.2%. */
    @ParameterizedTest
    @EnumSource(LateInput.class)
    void constantSendingSettlesAtItsClosedForm(LateInput input) {
        double p = 0.2;
        double q = 1 - p;
        double expected = switch (input) {
            case ZERO -> 1 / (1 - q * CLOSED * CLOSED - p * A * A);
            case HOLD -> {
                // With h the held input, E h² = L² X, and E xh = q ā L X + p (a E xh + E h²).
                double cross = (q * CLOSED * GAIN + p * GAIN * GAIN) / (1 - p * A);
                yield 1 / (1 - q * CLOSED * CLOSED - p * (A * A + 2 * A * cross + GAIN * GAIN));
            }
            case PLANNED -> {
                // A plan is the controller's prediction, so this is the loop whose samples are lost.
                double error = 1 / (1 - p * A * A);
                yield error + CLOSED * CLOSED * q * error / (1 - CLOSED * CLOSED);
            }
        };
        SimulatedLoop loop = new Simulator(loop(new Policy.Always(), Channel.bernoulli(0), Channel.bernoulli(p), input))
                .batch(new Runs(0, 400));
        double sum = 0;
        for (int k = 0; k < 5100; k++) {
            loop.tick();
            sum += k < 100
                    ? 0
                    : Arrays.stream(loop.plant().state().row(0)).map(x -> x * x).sum();
        }

        assertThat(sum / 5000 / 400).isCloseTo(expected, withinPercentage(1));
    }

    @Test
    void theFirstInputArrivesAndPastThePlansEndTheLastIsHeld() {
        Experiment cut = loop(new Policy.Always(), Channel.bernoulli(0), Channel.bernoulli(1), LateInput.PLANNED);
        int horizon = Plan.horizon(cut);

        for (TraceRow row : rows(cut, horizon + 5)) {
            assertThat(row.link().inputLost()).isEqualTo(row.tick() > 0);
            assertThat(row.link().age()).isEqualTo(row.tick());
            assertThat(row.inputLate()).isFalse();
            assertThat(row.input()[0])
                    .isCloseTo(GAIN * Math.pow(CLOSED, (double) Math.min(row.tick(), horizon)), withinPercentage(1e-9));
        }
    }

    /** A controller is written out here that knows only the samples and its own inputs. */
    @ParameterizedTest
    @CsvSource({"HOLD, 0", "ZERO, 1", "HOLD, 3", "PLANNED, 3"})
    void theTriggerSeesWhatItsSampleWouldChangeAtAControllerThatKnowsOfNoLoss(LateInput input, int delay) {
        int ticks = 400;
        List<TraceRow> rows = rows(
                loop(new ValuePolicy(1), Channel.bernoulli(0.2), BURSTY, input).withRemote(delayed(delay)), ticks);
        double[] estimates = new double[ticks + 1];
        for (int k = 0; k <= ticks; k++) {
            double prior = k == 0 ? 1 : CLOSED * estimates[k - 1];
            assertThat(rows.get(k).estimate()[0]).isCloseTo(prior, within(1e-9));
            int sampled = k - delay;
            estimates[k] = prior;
            if (sampled > 0) {
                double rolled = rows.get(sampled).state()[0];
                for (int j = sampled; j < k; j++) {
                    rolled = A * rolled + GAIN * estimates[j];
                }
                double missed = CLOSED * prior + A * (rolled - prior);
                double value = 0.8 * (missed * missed - Math.pow(CLOSED * rolled, 2)) / (1 - CLOSED * CLOSED);
                assertThat(rows.get(sampled).statistic()).isCloseTo(value, within(1e-8 * (1 + Math.abs(value))));
                estimates[k] = rows.get(sampled).received() ? rolled : prior;
            }
            if (!rows.get(k).link().inputLost()) {
                assertThat(rows.get(k).input()[0]).isCloseTo(GAIN * estimates[k], within(1e-9));
            }
        }
        assertThat(rows).filteredOn(row -> row.link().inputLost()).hasSizeGreaterThan(60);
    }

    @Test
    void theFiltersErrorIsTheSameWhicheverInputsAreLost() {
        Remote filtered =
                new Remote(new Measurement(Matrix.identity(1), Matrix.identity(1)), Delay.NONE, Compensation.PREDICT);
        Experiment lossy = loop(new ValuePolicy(1), Channel.bernoulli(0.2), BURSTY, LateInput.ZERO)
                .withRemote(filtered);
        List<TraceRow> with = rows(lossy, 200);
        List<TraceRow> without = rows(lossy.withLinks(ReturnLinks.IDEAL), 200);

        assertThat(with.get(200).state()).isNotEqualTo(without.get(200).state());
        for (int k = 0; k <= 200; k++) {
            assertThat(with.get(k).state()[0] - with.get(k).sensed().filtered()[0])
                    .isCloseTo(
                            without.get(k).state()[0] - without.get(k).sensed().filtered()[0], within(1e-9));
        }
    }
}
