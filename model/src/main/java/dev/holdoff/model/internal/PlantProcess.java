package dev.holdoff.model.internal;

import dev.holdoff.model.Matrix;
import dev.holdoff.model.Noise;
import dev.holdoff.model.Plant;
import java.util.List;
import java.util.function.LongFunction;
import org.apache.commons.rng.UniformRandomProvider;
import org.apache.commons.rng.core.source64.XoRoShiRo128PlusPlus;
import org.apache.commons.rng.sampling.distribution.ContinuousSampler;
import org.apache.commons.rng.sampling.distribution.ZigguratSampler;

/** One run of a plant. Every tick takes one draw for each state, whatever the input. */
public final class PlantProcess {
    private final Matrix a;
    private final Matrix b;
    private final Matrix noiseRoot;
    private final ContinuousSampler noise;
    private final double[] state;
    private final double[] next;
    private final double[] draws;
    private final boolean scalar;
    private final double scalarA;
    private final double scalarB;
    private final double scalarNoiseRoot;

    private PlantProcess(Plant plant, Matrix noiseRoot, long key) {
        this.noiseRoot = noiseRoot;
        a = plant.a();
        b = plant.b();
        noise = unitNoise(plant.noise(), new XoRoShiRo128PlusPlus(Draws.bits(key, 0), Draws.bits(key, 1)));
        state = plant.initialState().entries();
        next = new double[state.length];
        draws = new double[state.length];
        scalar = plant.states() == 1 && plant.inputs() == 1;
        scalarA = a.get(0, 0);
        scalarB = b.get(0, 0);
        scalarNoiseRoot = noiseRoot.get(0, 0);
    }

    /** Returns the process of each run number, at x[0]. */
    public static LongFunction<PlantProcess> prepare(Plant plant, long seed) {
        Matrix noiseRoot = plant.noiseVariance().squareRoot();
        return run -> new PlantProcess(plant, noiseRoot, Draws.key(seed, run, Draws.Purpose.NOISE));
    }

    /** Returns the state itself, which the next {@link #advance} overwrites. */
    public double[] state() {
        return state;
    }

    /** x ← A x + B u + v. */
    public void advance(double[] input) {
        if (scalar) {
            state[0] = next(state[0], input[0]);
            return;
        }
        for (int i = 0; i < draws.length; i++) {
            draws[i] = noise.sample();
        }
        for (int i = 0; i < next.length; i++) {
            next[i] = a.rowTimes(i, state) + b.rowTimes(i, input) + noiseRoot.rowTimes(i, draws);
        }
        System.arraycopy(next, 0, state, 0, state.length);
    }

    public void kick(List<Double> by) {
        for (int i = 0; i < state.length; i++) {
            state[i] += by.get(i);
        }
    }

    /** Returns a x + b u + v for a plant with one state and one input, and takes this tick's draw. */
    double next(double x, double u) {
        return scalarA * x + scalarB * u + scalarNoiseRoot * noise.sample();
    }

    private static ContinuousSampler unitNoise(Noise shape, UniformRandomProvider bits) {
        return switch (shape) {
            case GAUSSIAN -> ZigguratSampler.NormalizedGaussian.of(bits);
            case UNIFORM -> () -> Math.sqrt(3) * (2 * bits.nextDouble() - 1);
            case LAPLACE -> {
                ContinuousSampler magnitude = ZigguratSampler.Exponential.of(bits, Math.sqrt(0.5));
                yield () -> bits.nextLong() < 0 ? -magnitude.sample() : magnitude.sample();
            }
        };
    }
}
