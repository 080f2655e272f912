package dev.holdoff.model;

import dev.holdoff.model.design.Lqr;
import dev.holdoff.model.design.Weights;
import java.util.Arrays;
import java.util.SplittableRandom;
import java.util.stream.Stream;

/** Designs and channels, for tests. */
public final class Designs {
    private Designs() {}

    /** Returns the example of Bose and Tallapragada. */
    public static Design paper() {
        Matrix silent = Matrix.of(
                new double[][] {{0.5, 0.4, 0.4, 0.3}, {0.3, 0.3, 0.2, 0.3}, {0.2, 0.2, 0.2, 0.3}, {0.0, 0.1, 0.2, 0.1}
                });
        Matrix sending = Matrix.of(
                new double[][] {{0.1, 0.0, 0.1, 0.2}, {0.1, 0.1, 0.2, 0.2}, {0.1, 0.3, 0.3, 0.3}, {0.7, 0.6, 0.4, 0.3}
                });
        return scalar(1.1, 0.931, 0.98, 1, 18, 279, new Channel(Matrix.column(0.1, 0.2, 0.3, 0.4), silent, sending, 0));
    }

    /** Returns the design with a, ā, c, M, B and x[0], and Gaussian noise. */
    public static Design scalar(
            double a, double closedLoop, double rate, double variance, double bound, double start, Channel channel) {
        Plant plant = Plant.scalar(a, variance, Noise.GAUSSIAN, start);
        return new Design(plant, Feedback.withClosedLoop(plant, closedLoop), Objective.scalar(rate, bound), channel);
    }

    /** Returns a design with |a| > 1, ā² < c² < 1 and a² ρ(K) < 0.95. Signs vary, and ā is sometimes 0. */
    public static Design random(long seed) {
        SplittableRandom random = new SplittableRandom(seed);
        while (true) {
            double a = random.nextDouble(1.01, 1.6) * (random.nextBoolean() ? 1 : -1);
            double rate = random.nextDouble(0.7, 0.999);
            double closedLoop = random.nextInt(8) == 0 ? 0 : rate * random.nextDouble(-0.99, 0.99);
            double variance = StrictMath.pow(10, random.nextDouble(-2, 2));
            double bound = variance * StrictMath.pow(10, random.nextDouble(0, 2.5));
            double start = Math.sqrt(bound) * random.nextDouble(-50, 50);
            Channel channel = randomChannel(random, random.nextInt(1, 7));
            if (a * a * channel.spectralRadius() < 0.95) {
                return scalar(a, closedLoop, rate, variance, bound, start, channel);
            }
        }
    }

    /** Returns a design with 2 to 5 states, 1 or 2 inputs, singular noise, and a plant that may be stable or not. */
    public static Design several(long seed) {
        SplittableRandom random = new SplittableRandom(seed);
        while (true) {
            int n = random.nextInt(2, 6);
            Matrix shape = filled(random, n, n);
            Matrix a = shape.times(random.nextDouble(0.6, 1.2) / shape.spectralRadius());
            Matrix b = filled(random, n, random.nextInt(1, 3));
            Matrix mix = filled(random, n, n - 1);
            Plant plant = new Plant(a, b, mix.times(mix.transposed()), Noise.GAUSSIAN, filled(random, n, 1));
            Feedback feedback =
                    Feedback.withGain(plant, Lqr.gain(a, b, Matrix.identity(n), Matrix.identity(b.columns())));
            double rate = (1 + feedback.closedLoop().spectralRadius()) / 2;
            Design design = new Design(
                    plant,
                    feedback,
                    new Objective(rate, 100, Weights.byDefault(feedback.closedLoop(), rate)),
                    randomChannel(random, random.nextInt(1, 5)));
            if (design.growth() * design.channel().spectralRadius() < 0.8) {
                return design;
            }
        }
    }

    private static Matrix filled(SplittableRandom random, int rows, int columns) {
        return Matrix.of(Stream.generate(() -> random.doubles(columns, -1, 1).toArray())
                .limit(rows)
                .toArray(double[][]::new));
    }

    /** Returns a channel in which some moves are impossible, and some states never or always drop. */
    public static Channel randomChannel(SplittableRandom random, int states) {
        double[] drop = new double[states];
        Arrays.setAll(drop, i -> random.nextInt(4) == 0 ? random.nextInt(2) : random.nextDouble(0.7));
        return new Channel(
                Matrix.column(drop), randomMoves(random, states), randomMoves(random, states), random.nextInt(states));
    }

    /** Returns probabilities that sum to one, some of them zero. */
    public static double[] randomBelief(SplittableRandom random, int states) {
        double[] weights = new double[states];
        Arrays.setAll(weights, i -> random.nextInt(4) == 0 ? 0 : random.nextDouble());
        weights[random.nextInt(states)] += 0.1;
        double sum = Arrays.stream(weights).sum();
        return Arrays.stream(weights).map(weight -> weight / sum).toArray();
    }

    /** Returns the channel that steps from each state to the next, round and round, whatever the sensor does. */
    public static Channel cycle(double... drop) {
        double[][] moves = new double[drop.length][drop.length];
        for (int from = 0; from < drop.length; from++) {
            moves[(from + 1) % drop.length][from] = 1;
        }
        return new Channel(Matrix.column(drop), Matrix.of(moves), Matrix.of(moves), 0);
    }

    private static Matrix randomMoves(SplittableRandom random, int states) {
        double[][] columns = new double[states][];
        Arrays.setAll(columns, i -> randomBelief(random, states));
        return Matrix.of(columns).transposed();
    }
}
