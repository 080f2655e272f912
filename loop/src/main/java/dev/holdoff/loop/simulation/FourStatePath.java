package dev.holdoff.loop.simulation;

import static java.util.Objects.requireNonNull;

import dev.holdoff.loop.Compensation;
import dev.holdoff.loop.Divergence;
import dev.holdoff.loop.Experiment;
import dev.holdoff.loop.QuadraticCost;
import dev.holdoff.loop.Remote;
import dev.holdoff.loop.radio.ChannelProcess;
import dev.holdoff.loop.random.Draws;
import dev.holdoff.loop.random.NoiseSource;
import dev.holdoff.model.Design;
import dev.holdoff.model.Matrix;
import dev.holdoff.model.Measurement;
import dev.holdoff.model.Plant;
import dev.holdoff.model.analysis.EquivalentLoop;
import dev.holdoff.model.design.Kalman;
import dev.holdoff.model.trigger.Envelope;
import dev.holdoff.model.trigger.LookaheadFunction;
import dev.holdoff.model.trigger.Policy;
import java.util.function.LongFunction;
import org.jspecify.annotations.Nullable;

/**
 * The fast path of the look-ahead and the periodic triggers on a plant with four states and one input, such as a pendulum on a cart. It takes a filter
 * and a fixed delay. It gives up on a belief that is not tabulated.
 */
final class FourStatePath implements FastPath {
    /** The noise is drawn for so many ticks at a time, which keeps calls out of the loop. */
    private static final int BATCH = 128;

    /** A, B, L and Ā. */
    record Model(FourByFour a, Four b, Four gain, FourByFour closedLoop) {
        void drive(Four state, double input) {
            a.apply(state, state);
            state.addMultiple(b, input);
        }
    }

    /** C, H, and the roots of the covariances of the measurement's noise and of the filter's error. */
    private record Sensing(
            int outputs, FourByFour c, FourByFour gain, Matrix noiseRoot, FourByFour noise, Matrix errorRoot) {}

    private final Design design;
    private final long seed;
    private final Model model;
    private final Matrix noiseRoot;
    private final FourByFour noise;
    private final FourByFour weight;
    private final FourByFour growth;
    private final @Nullable Sensing sensing;
    private final @Nullable FourByFour stateCost;
    private final double inputCost;
    private final LongFunction<ChannelProcess> channels;
    private final @Nullable LookaheadFunction function;
    private final int every;
    private final boolean restartsEnvelope;
    private final int delay;
    private final double floor;
    private final double firstEnvelope;

    private FourStatePath(Experiment experiment, Policy policy) {
        design = experiment.design();
        seed = experiment.run().seed();
        Plant plant = design.plant();
        EquivalentLoop loop = experiment.equivalent();
        model = new Model(
                new FourByFour(plant.a()),
                Four.of(plant.b().entries()),
                Four.of(design.feedback().gain().entries()),
                new FourByFour(design.feedback().closedLoop()));
        noiseRoot = plant.noiseVariance().squareRoot();
        noise = new FourByFour(noiseRoot);
        weight = new FourByFour(design.objective().weight());
        delay = experiment.delayTicks();
        growth = new FourByFour(plant.a().power(delay));
        Measurement measurement = experiment.remote().measurement();
        sensing = measurement == null ? null : sensing(measurement, requireNonNull(loop.filter()));
        QuadraticCost cost = experiment.cost();
        stateCost = cost == null ? null : new FourByFour(cost.q());
        inputCost = cost == null ? 0 : cost.r().get(0, 0);
        channels = ChannelProcess.prepare(design.channel(), seed);
        function =
                policy instanceof Policy.Lookahead ahead ? new LookaheadFunction(loop.design(), ahead.ticks()) : null;
        restartsEnvelope = policy instanceof Policy.Lookahead ahead && ahead.envelope() == Envelope.LAST_RECEPTION;
        every = policy instanceof Policy.Periodic periodic ? periodic.every() : 1;
        floor = loop.floor();
        firstEnvelope = loop.design().objective().decayed(loop.initialSize(), loop.delay());
    }

    private static Sensing sensing(Measurement measurement, Kalman kalman) {
        Matrix root = measurement.variance().squareRoot();
        return new Sensing(
                measurement.outputs(),
                new FourByFour(measurement.c()),
                new FourByFour(kalman.gain()),
                root,
                new FourByFour(root),
                kalman.posterior().squareRoot());
    }

    /** Returns the path for a linear experiment without events, or null if it does not cover it. */
    static @Nullable FourStatePath of(Experiment experiment) {
        Remote remote = experiment.remote();
        Measurement measurement = remote.measurement();
        boolean covered = experiment.design().plant().states() == 4
                && experiment.design().plant().inputs() == 1
                && (measurement == null || measurement.outputs() <= 4)
                && remote.delay().fixed(experiment.run().period())
                && remote.compensation() == Compensation.PREDICT;
        Policy policy = experiment.policy();
        return covered
                        && (policy instanceof Policy.Lookahead
                                || policy instanceof Policy.Periodic
                                || policy instanceof Policy.Always)
                ? new FourStatePath(experiment, policy)
                : null;
    }

    @Override
    public boolean run(long run, RunRecord record) {
        Run state = new Run(run, record);
        for (int k = 1; k < record.sizes.length; k += BATCH) {
            state.drawNoise();
            if (!state.ticks(k, Math.min(record.sizes.length, k + BATCH))) {
                return false;
            }
        }
        record.steadyCost = state.costs / (record.sizes.length - record.firstSteadyTick());
        return true;
    }

    /** One run, between two ticks. */
    private final class Run {
        private final RunRecord record;
        private final ChannelProcess channel;
        private final FourFlights flights = new FourFlights(model, delay);
        private final NoiseSource plantNoise;
        private final @Nullable NoiseSource sensorNoise;
        private final double[] plantDraws = new double[4 * BATCH];
        private final double[] sensorDraws = new double[4 * BATCH];

        private final Four x = Four.of(design.plant().initialState().entries());
        private final Four sample = new Four();
        private final Four estimate = new Four();
        private final Four newest = new Four();
        private final Four ahead = new Four();

        private double input;
        private double envelope;
        private long ticksAboveBound;
        private int belief;
        private int fate = RunRecord.DELIVERED;
        private double costs;

        /** Plays tick 0. */
        Run(long run, RunRecord record) {
            this.record = record;
            channel = channels.apply(run);
            plantNoise = source(noiseRoot, run, Draws.Purpose.NOISE);
            sensorNoise = sensing == null ? null : source(sensing.noiseRoot(), run, Draws.Purpose.MEASUREMENT);
            sample.set(x);
            if (sensing != null) {
                x.add(Four.of(source(sensing.errorRoot(), run, Draws.Purpose.INITIAL_ERROR)
                        .next()));
            }
            estimate.set(sample);
            flights.estimate.set(sample);
            flights.replan(0);
            ahead.set(flights.ahead);
            startEnvelope(restartsEnvelope ? weight.quadratic(ahead) + floor : firstEnvelope);
            belief = channel.state();
            input = model.gain().dot(estimate);
            record.sizes[0] = weight.quadratic(x);
            record.fates[0] = RunRecord.SILENT;
        }

        private NoiseSource source(Matrix root, long run, Draws.Purpose purpose) {
            return new NoiseSource(root, design.plant().noise(), Draws.key(seed, run, purpose));
        }

        void drawNoise() {
            plantNoise.fillUnits(plantDraws, 4);
            if (sensorNoise != null) {
                sensorNoise.fillUnits(sensorDraws, 4);
            }
        }

        boolean ticks(int from, int end) {
            double rateSquared = design.objective().rate() * design.objective().rate();
            Four drawn = new Four();
            Four error = new Four();
            for (int k = from; k < end; k++) {
                channel.move(fate != RunRecord.SILENT);
                drawn.load(plantDraws, 4 * (k - from));
                noise.apply(drawn, drawn);
                model.drive(x, input);
                x.add(drawn);
                double size = weight.quadratic(x);
                if (Divergence.at(size) || (function != null && belief >= function.tabulatedBeliefs())) {
                    return false;
                }

                if (sensing == null) {
                    sample.set(x);
                } else if (sensing.outputs() <= 2) {
                    filterTwo(sensing, 4 * (k - from));
                } else {
                    filter(sensing, 4 * (k - from));
                }
                forecast(k, error);
                decide(k, error, rateSquared);
                if (flights.arrivesOn(k)) {
                    flights.arrive(k);
                    estimate.set(flights.estimate);
                    ahead.set(flights.ahead);
                }
                input = model.gain().dot(estimate);

                record.sizes[k] = size;
                record.fates[k] = fate;
                if (stateCost != null && k >= record.firstSteadyTick()) {
                    costs += stateCost.quadratic(x) + input * (inputCost * input);
                }
            }
            return true;
        }

        // s = prior + H (C x + w − C prior)
        private void filter(Sensing with, int at) {
            Four output = new Four();
            Four other = new Four();
            other.load(sensorDraws, at);
            with.noise().apply(other, other);
            with.c().apply(x, output);
            output.add(other);
            model.drive(sample, input);
            with.c().apply(sample, other);
            output.setDifference(output, other);
            with.gain().apply(output, output);
            sample.add(output);
        }

        /** The same for up to two outputs, without the products with zeros. */
        private void filterTwo(Sensing with, int at) {
            double first = with.c().row0.dot(x) + with.noise().row0.dotTwo(sensorDraws[at], sensorDraws[at + 1]);
            double second = with.c().row1.dot(x) + with.noise().row1.dotTwo(sensorDraws[at], sensorDraws[at + 1]);
            model.drive(sample, input);
            with.gain()
                    .addProduct(
                            first - with.c().row0.dot(sample),
                            second - with.c().row1.dot(sample),
                            sample);
        }

        /** Moves the estimates on to this tick, and writes the error that the trigger sees. */
        private void forecast(int k, Four error) {
            model.closedLoop().apply(estimate, estimate);
            if (delay == 0) {
                ahead.set(estimate);
                error.setDifference(sample, estimate);
                return;
            }
            flights.issued(k - 1, input);
            model.closedLoop().apply(ahead, ahead);
            if (flights.any()) {
                model.drive(newest, input);
            } else {
                newest.set(estimate);
            }
            error.setDifference(sample, newest);
            growth.apply(error, error);
        }

        private void decide(int k, Four error, double rateSquared) {
            envelope = LookaheadFunction.decay(envelope, rateSquared, --ticksAboveBound);
            if (function == null
                    ? k % every != 0
                    : fate != RunRecord.DROPPED
                            && function.valueOfFour(
                                                    ahead.v0,
                                                    ahead.v1,
                                                    ahead.v2,
                                                    ahead.v3,
                                                    error.v0,
                                                    error.v1,
                                                    error.v2,
                                                    error.v3,
                                                    envelope,
                                                    ticksAboveBound,
                                                    belief)
                                            + floor
                                    < 0) {
                fate = RunRecord.SILENT;
                belief += design.channel().states();
            } else if (channel.drops()) {
                fate = RunRecord.DROPPED;
            } else {
                fate = RunRecord.DELIVERED;
                belief = channel.state();
                if (delay == 0) {
                    estimate.set(sample);
                    ahead.set(sample);
                } else {
                    flights.add(k, sample, error);
                    newest.set(sample);
                    ahead.add(error);
                }
                if (restartsEnvelope) {
                    startEnvelope(weight.quadratic(ahead) + floor);
                }
            }
        }

        private void startEnvelope(double size) {
            envelope = size;
            ticksAboveBound = function == null ? 0 : function.ticksAboveBound(size);
        }
    }
}
