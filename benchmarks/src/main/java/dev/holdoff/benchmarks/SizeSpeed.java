package dev.holdoff.benchmarks;

import dev.holdoff.model.Matrix;
import dev.holdoff.model.design.Lqr;
import dev.holdoff.model.design.Lyapunov;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Random;
import java.util.stream.Collectors;
import java.util.stream.DoubleStream;
import java.util.stream.Stream;

/** The simulator under the value trigger on random plants of several sizes, against C that is compiled for each size. */
final class SizeSpeed {
    private static final List<Integer> STATES = List.of(1, 2, 3, 4, 5, 7, 12);
    private static final String TICKS = "5000";

    /** The chances of a move to the bad state and back, and of a drop in the bad state. */
    private static final List<Double> CHANNEL = List.of(0.1, 0.4, 0.6);

    private SizeSpeed() {}

    static void measure(Workbench bench) throws Exception {
        double product = 1;
        for (int states : STATES) {
            double ratio = ratio(bench, states);
            bench.record(states + " states: one thread / C", ratio);
            product *= ratio;
        }
        bench.record("geometric mean", Math.pow(product, 1.0 / STATES.size()));
    }

    private static double ratio(Workbench bench, int states) throws Exception {
        int inputs = states < 5 ? 1 : 2;
        Random random = new Random(states);
        Matrix a = gaussian(states, states, random);
        a = a.times(1.05 / a.spectralRadius());
        Matrix b = gaussian(states, inputs, random);
        Matrix gain = Lqr.gain(a, b, Matrix.identity(states), Matrix.identity(inputs));
        Matrix closedLoop = a.plus(b.times(gain));
        Matrix weight = Lyapunov.solve(closedLoop, Matrix.identity(states));
        Matrix future = Lyapunov.solve(closedLoop, weight);
        double price = 4 * future.trace();
        Matrix ones = Matrix.column(DoubleStream.generate(() -> 1).limit(states).toArray());

        String moves = List.of(List.of(1 - CHANNEL.get(0), CHANNEL.get(1)), List.of(CHANNEL.get(0), 1 - CHANNEL.get(1)))
                .toString();
        Path scenario = Files.writeString(
                bench.scratch.resolve("states-" + states + ".yaml"),
                String.format(
                        Locale.ROOT,
                        """
                        plant: {a: %s, b: %s, noise_variance: %s, initial_state: %s}
                        controller: {gain: %s}
                        objective: {weight: %s, rate: 0.99, bound: %s}
                        trigger: {policy: value, price: %s}
                        channel: {drop: [0, %s], sums_to_one: columns, when_silent: %s, when_sending: %s}
                        run: {ticks: %s}
                        """,
                        a,
                        b,
                        Matrix.identity(states),
                        Arrays.toString(ones.entries()),
                        gain,
                        weight,
                        10 * future.trace(),
                        price,
                        CHANNEL.get(2),
                        moves,
                        moves,
                        TICKS));
        Path numbers = Files.writeString(
                bench.scratch.resolve("states-" + states + ".txt"),
                Stream.concat(
                                Stream.of(a, b, gain, weight, future, ones, ones, Matrix.scalar(price))
                                        .flatMapToDouble(matrix -> Arrays.stream(matrix.entries()))
                                        .boxed(),
                                CHANNEL.stream())
                        .map(String::valueOf)
                        .collect(Collectors.joining(" ")));

        long runs = 60_000 / states;
        Path program =
                bench.compile("linear", "linear-" + states, "-O3 -march=native -DN=" + states + " -DM=" + inputs);
        String redirected = "exec \"$0\" \"$1\" \"$2\" < \"$3\"";
        Job c = bench.start("sh", "-c", redirected, program, bench.scaled(runs / 4), TICKS, numbers)
                .finish();
        Job ours = bench.holdoff("simulate", scenario, "--threads 1 --runs " + bench.scaled(runs))
                .finish();
        double packets = ours.number("steady_fraction") / c.number("fraction");
        if (!(Math.abs(packets - 1) < 0.03)) {
            throw new IOException("with " + states + " states the baseline is another loop: ours sends " + packets
                    + " times as often");
        }
        double rate = ours.number("ticks_per_second");
        bench.record(states + " states: million ticks a second", rate / 1e6);
        return rate / c.number("ticks_per_s");
    }

    private static Matrix gaussian(int rows, int columns, Random random) {
        return Matrix.of(Stream.generate(() -> DoubleStream.generate(random::nextGaussian)
                        .limit(columns)
                        .toArray())
                .limit(rows)
                .toArray(double[][]::new));
    }
}
