package dev.holdoff.loop.plant;

import static dev.holdoff.model.batch.VectorBatch.ALL;
import static java.util.Objects.requireNonNull;

import dev.holdoff.loop.RunSettings;
import dev.holdoff.loop.Runs;
import dev.holdoff.loop.Setpoint;
import dev.holdoff.loop.equations.EquationException;
import dev.holdoff.loop.equations.Equations;
import dev.holdoff.loop.equations.Solver;
import dev.holdoff.loop.equations.Tangent;
import dev.holdoff.loop.random.Draws;
import dev.holdoff.model.Matrix;
import dev.holdoff.model.Measurement;
import dev.holdoff.model.Noise;
import dev.holdoff.model.Plant;
import dev.holdoff.model.batch.VectorBatch;
import dev.holdoff.model.design.Discretization;
import java.time.Duration;
import java.util.Arrays;
import java.util.List;
import java.util.function.Function;
import java.util.function.IntFunction;
import java.util.function.Supplier;
import java.util.stream.DoubleStream;
import org.jspecify.annotations.Nullable;

/**
 * A true plant that differs from the model, by what is fixed or by what each run draws. It starts where the model does.
 *
 * @param output null if the sensor knows the state
 * @param model gives the shape of the noise and the initial state
 */
public record ActualPlant(
        List<DrawnParameter> drawn,
        Motion motion,
        FormulaMatrix noiseVariance,
        @Nullable Output output,
        Plant model) implements TruePlant {
    private static final int DRAWS_FOR_POLES = 100;

    /** How the state moves between the kicks of its noise. */
    public sealed interface Motion {}

    /**
     * A linear plant.
     *
     * @param seconds the period at which A and B are sampled, or 0 if they are discrete
     */
    public record ByMatrices(FormulaMatrix a, FormulaMatrix b, double seconds) implements Motion {
        /** Returns the plant from tick to tick. One that is not finite stays so, and its run overflows on tick 1. */
        public Discretization sampled(double[] drawn) {
            Matrix dynamics = a.at(drawn);
            Matrix inputs = b.at(drawn);
            return seconds > 0 && finite(dynamics.hstack(inputs))
                    ? Discretization.zeroOrderHold(dynamics, inputs, seconds)
                    : new Discretization(dynamics, inputs);
        }
    }

    /** A plant whose equations take the drawn parameters after their inputs. */
    public record ByEquations(Equations equations, Duration period, boolean continuous) implements Motion {}

    /** The true C and R of y = C x + w. */
    public record Output(FormulaMatrix c, FormulaMatrix variance) {}

    @Override
    public Function<Runs, PlantBatch> prepare(long seed) {
        Function<BatchDraws, PlantBatch> plants =
                motion instanceof ByEquations by ? solving(by) : multiplying((ByMatrices) motion);
        return runs -> plants.apply(new BatchDraws(drawn, seed, runs));
    }

    private Function<BatchDraws, PlantBatch> solving(ByEquations by) {
        IntFunction<Solver> solvers = EquationPlant.solvers(by.equations(), by.period(), by.continuous());
        return draws -> new EquationPlant.Batch(solvers, by.period(), model, draws, noise(draws));
    }

    private Function<BatchDraws, PlantBatch> multiplying(ByMatrices by) {
        if (!by.a().varies() && !by.b().varies()) {
            Discretization fixed = by.sampled(new double[0]);
            return draws -> new LinearPlant.Batch(
                    RunMatrices.shared(fixed.a()),
                    RunMatrices.shared(fixed.b()),
                    noise(draws),
                    model,
                    draws.values().runs());
        }
        return draws -> {
            List<Discretization> plants = draws.ofEachRun(by::sampled);
            return new LinearPlant.Batch(
                    RunMatrices.each(plants.stream().map(Discretization::a).toList()),
                    RunMatrices.each(plants.stream().map(Discretization::b).toList()),
                    noise(draws),
                    model,
                    plants.size());
        };
    }

    private Supplier<VectorBatch> noise(BatchDraws draws) {
        return draws.noise(noiseVariance, "noise_variance", model.noise(), Draws.Purpose.NOISE);
    }

    @Override
    public Function<Runs, Outputs> prepareOutputs(Measurement believed, Noise shape, long seed) {
        Output actual = requireNonNull(output);
        return runs -> {
            BatchDraws draws = new BatchDraws(drawn, seed, runs);
            RunMatrices c = actual.c().varies()
                    ? RunMatrices.each(draws.ofEachRun(actual.c()::at))
                    : RunMatrices.shared(actual.c().numbers());
            Supplier<VectorBatch> noise =
                    draws.noise(actual.variance(), "measurement_variance", shape, Draws.Purpose.MEASUREMENT);
            return (state, measured) -> {
                c.multiply(state, measured);
                measured.add(measured, noise.get(), ALL);
            };
        };
    }

    /** Returns the largest magnitude of a pole in the first runs' plants. Equations are linearised at a set point. */
    public double largestPole(Setpoint at, long seed) {
        BatchDraws draws = new BatchDraws(drawn, seed, new Runs(0, drawn.isEmpty() ? 1 : DRAWS_FOR_POLES));
        return draws.ofEachRun(values -> dynamics(at, values)).stream()
                .mapToDouble(a -> finite(a) ? a.spectralRadius() : Double.POSITIVE_INFINITY)
                .max()
                .orElseThrow();
    }

    /** Returns A from tick to tick. It is the model's where the true equations have no slope. */
    private Matrix dynamics(Setpoint at, double[] values) {
        if (!(motion instanceof ByEquations by)) {
            return ((ByMatrices) motion).sampled(values).a();
        }
        double[] held = DoubleStream.concat(Arrays.stream(at.input().entries()), Arrays.stream(values))
                .toArray();
        try {
            Tangent tangent = by.equations().at(at.state().entries(), held);
            return by.continuous()
                    ? Discretization.zeroOrderHold(tangent.a(), tangent.b(), RunSettings.secondsAt(1, by.period()))
                            .a()
                    : tangent.a();
        } catch (EquationException e) {
            return model.a();
        }
    }

    private static boolean finite(Matrix matrix) {
        return Arrays.stream(matrix.entries()).allMatch(Double::isFinite);
    }
}
