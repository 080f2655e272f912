package dev.holdoff.loop.random;

import dev.holdoff.model.Matrix;
import dev.holdoff.model.Noise;
import org.apache.commons.rng.UniformRandomProvider;
import org.apache.commons.rng.core.source64.XoRoShiRo128PlusPlus;
import org.apache.commons.rng.sampling.distribution.ContinuousSampler;
import org.apache.commons.rng.sampling.distribution.ZigguratSampler;

/** Independent noise vectors of mean zero and a given covariance. Each takes one draw for each entry. */
public final class NoiseSource {
    private final Matrix root;
    private final ContinuousSampler unit;
    private final double[] draws;
    private final double[] noise;

    /** Makes the source for the symmetric square root of the covariance, on the stream of a key from {@link Draws#key}. */
    public NoiseSource(Matrix root, Noise shape, long key) {
        this.root = root;
        unit = unitNoise(shape, new XoRoShiRo128PlusPlus(Draws.bits(key, 0), Draws.bits(key, 1)));
        draws = new double[root.rows()];
        noise = new double[root.rows()];
    }

    /** Returns the next vector, in an array that the next call overwrites. */
    public double[] next() {
        for (int i = 0; i < draws.length; i++) {
            draws[i] = unit.sample();
        }
        root.apply(draws, noise);
        return noise;
    }

    /** Returns the next draw itself, which has variance 1. */
    public double nextUnit() {
        return unit.sample();
    }

    /** Draws what {@link #next} would for several ticks, before the root is applied. Each tick's draws start at a multiple of the stride. */
    public void fillUnits(double[] into, int stride) {
        for (int at = 0; at < into.length; at += stride) {
            for (int i = 0; i < draws.length; i++) {
                into[at + i] = unit.sample();
            }
        }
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
