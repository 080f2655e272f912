package dev.holdoff.loop.random;

import static dev.holdoff.model.batch.VectorBatch.ALL;

import dev.holdoff.loop.Runs;
import dev.holdoff.model.Matrix;
import dev.holdoff.model.Noise;
import dev.holdoff.model.batch.VectorBatch;
import java.util.stream.IntStream;
import org.apache.commons.rng.UniformRandomProvider;
import org.apache.commons.rng.sampling.distribution.ContinuousSampler;
import org.apache.commons.rng.sampling.distribution.ZigguratSampler;

/** Independent noise vectors of mean zero and a given covariance, for each run of a batch. Each takes one draw for each entry. */
public final class NoiseSource {
    private static final int LAYERS = 256;

    /**
     * The Gaussian sampler is a ziggurat: a random number's last bits pick a layer, and nearly always the result is that number times
     * the layer's width. The widths are read off the sampler, and are 0 where it needs more numbers.
     */
    private static final double[] GAUSSIAN_WIDTHS =
            IntStream.range(0, LAYERS).mapToDouble(NoiseSource::width).toArray();

    private final Matrix root;
    private final Generators generators;
    private final ContinuousSampler unit;
    private final double[] widths;
    private final int[] unfinished;
    private final VectorBatch draws;
    private final VectorBatch noise;

    /** Makes the source for the symmetric square root of the covariance. */
    public NoiseSource(Matrix root, Noise shape, long seed, Runs runs, Draws.Purpose purpose) {
        this.root = root;
        generators = new Generators(Draws.keys(seed, runs, purpose));
        unit = unitNoise(shape, generators);
        widths = shape == Noise.GAUSSIAN ? GAUSSIAN_WIDTHS : new double[LAYERS];
        unfinished = new int[runs.count()];
        draws = new VectorBatch(root.rows(), runs.count());
        noise = new VectorBatch(root.rows(), runs.count());
    }

    /** Returns the next vectors, which the next call overwrites. */
    public VectorBatch next() {
        for (int i = 0; i < draws.entries(); i++) {
            draw(draws.row(i));
        }
        noise.multiply(root, draws, ALL);
        return noise;
    }

    private void draw(double[] into) {
        int count = scale(generators.next(), into);
        for (int place = 0; place < count; place++) {
            generators.select(unfinished[place]);
            into[unfinished[place]] = unit.sample();
        }
    }

    /** Writes the draws that one number settles, and returns how many others it has listed. */
    private int scale(long[] bits, double[] into) {
        int count = 0;
        for (int run = 0; run < into.length; run++) {
            double width = widths[(int) bits[run] & (widths.length - 1)];
            into[run] = width * (double) bits[run];
            if (!(width > 0)) {
                unfinished[count++] = run;
            }
        }
        return count;
    }

    private static double width(int layer) {
        // As a double this is a power of two, so dividing by it is exact.
        long probe = (1L << 62) + layer;
        int[] taken = {0};
        UniformRandomProvider bits = () -> taken[0]++ == 0 ? probe : Draws.bits(probe, taken[0]);
        double sample = ZigguratSampler.NormalizedGaussian.of(bits).sample();
        return taken[0] == 1 ? sample / (double) probe : 0;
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
