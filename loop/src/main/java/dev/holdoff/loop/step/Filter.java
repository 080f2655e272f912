package dev.holdoff.loop.step;

import dev.holdoff.loop.Experiment;
import dev.holdoff.loop.plant.PlantProcess;
import dev.holdoff.loop.random.Draws;
import dev.holdoff.loop.random.NoiseSource;
import dev.holdoff.model.Design;
import dev.holdoff.model.Matrix;
import dev.holdoff.model.Measurement;
import dev.holdoff.model.Noise;
import dev.holdoff.model.Vectors;
import dev.holdoff.model.design.Kalman;
import java.util.Arrays;

/** The sensor's measurement y = C x + w, and the steady-state Kalman filter that turns it into the state s that is sent. */
final class Filter {
    private final Matrix c;
    private final Matrix gain;
    private final NoiseSource noise;
    private final Predictor filtered;
    private final double[] output;
    private final double[] innovation;
    private final double[] correction;

    private Filter(ControlLaw law, Matrix c, Matrix gain, NoiseSource noise) {
        this.c = c;
        this.gain = gain;
        this.noise = noise;
        filtered = new Predictor(law);
        output = new double[c.rows()];
        Arrays.fill(output, Double.NaN);
        innovation = new double[c.rows()];
        correction = new double[c.columns()];
    }

    /** Makes the filter of a run. */
    interface Source {
        /** Also moves the plant off the filter's initial state, by an error of the filter's own covariance, so it is settled at once. */
        Filter start(long run, PlantProcess plant, ControlLaw law);
    }

    static Source prepare(Experiment experiment, Measurement measurement, Kalman kalman) {
        Design design = experiment.design();
        Noise shape = design.plant().noise();
        long seed = experiment.run().seed();
        Matrix noiseRoot = measurement.variance().squareRoot();
        Matrix errorRoot = kalman.posterior().squareRoot();
        return (run, plant, law) -> {
            double[] initial = plant.state().clone();
            double[] error =
                    new NoiseSource(errorRoot, shape, Draws.key(seed, run, Draws.Purpose.INITIAL_ERROR)).next();
            plant.kick(Arrays.stream(error).boxed().toList());
            Filter filter = new Filter(
                    law,
                    measurement.c(),
                    kalman.gain(),
                    new NoiseSource(noiseRoot, shape, Draws.key(seed, run, Draws.Purpose.MEASUREMENT)));
            filter.filtered.set(initial);
            return filter;
        };
    }

    /** Measures the plant, which the given input has just moved: s = prior + H (y − C prior). */
    void update(PlantProcess plant, double[] applied) {
        c.apply(plant.measurement(), output);
        Vectors.add(output, noise.next(), output);
        correct(applied);
    }

    /** Takes an output that the plant has measured itself, with its own noise. */
    void update(double[] measured, double[] applied) {
        Vectors.copy(measured, output);
        correct(applied);
    }

    /** Goes through a tick without a measurement: s = prior. */
    void predict(double[] applied) {
        Arrays.fill(output, Double.NaN);
        filtered.drive(applied);
    }

    private void correct(double[] applied) {
        filtered.drive(applied);
        c.apply(filtered.state(), innovation);
        Vectors.subtract(output, innovation, innovation);
        gain.apply(innovation, correction);
        Vectors.add(filtered.state(), correction, filtered.state());
    }

    /** Returns y, which is NaN on tick 0 and on a tick without a measurement. */
    double[] output() {
        return output;
    }

    double[] state() {
        return filtered.state();
    }
}
