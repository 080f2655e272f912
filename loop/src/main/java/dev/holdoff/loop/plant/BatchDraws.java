package dev.holdoff.loop.plant;

import dev.holdoff.loop.Runs;
import dev.holdoff.loop.random.Draws;
import dev.holdoff.loop.random.NoiseSource;
import dev.holdoff.model.Matrix;
import dev.holdoff.model.Noise;
import dev.holdoff.model.Vectors;
import dev.holdoff.model.batch.VectorBatch;
import java.util.List;
import java.util.Locale;
import java.util.function.Function;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/** The parameters that the runs of a batch have drawn, and the matrices and noise that follow from them. */
final class BatchDraws {
    private final List<DrawnParameter> parameters;
    private final long seed;
    private final Runs runs;
    private final VectorBatch values;

    BatchDraws(List<DrawnParameter> parameters, long seed, Runs runs) {
        this.parameters = parameters;
        this.seed = seed;
        this.runs = runs;
        values = new VectorBatch(parameters.size(), runs.count());
        for (int i = 0; i < parameters.size(); i++) {
            Vectors.copy(parameters.get(i).in(seed, runs), values.row(i));
        }
    }

    VectorBatch values() {
        return values;
    }

    <T> List<T> ofEachRun(Function<double[], T> ofDraws) {
        return IntStream.range(0, runs.count())
                .mapToObj(run -> ofDraws.apply(values.vector(run)))
                .toList();
    }

    /**
     * Returns noise on the same random numbers as the model's would be.
     *
     * @throws PlantException if a draw leaves the key without a covariance
     */
    Supplier<VectorBatch> noise(FormulaMatrix variance, String key, Noise shape, Draws.Purpose purpose) {
        if (!variance.varies()) {
            return new NoiseSource(variance.numbers().squareRoot(), shape, seed, runs, purpose)::next;
        }
        List<Matrix> variances = ofEachRun(variance::at);
        for (int run = 0; run < runs.count(); run++) {
            if (!FormulaMatrix.isCovariance(variances.get(run))) {
                throw new PlantException("the draw " + spelled(run) + " makes the true " + key
                                + " negative or undefined; narrow the distribution in plant.actual.parameters")
                        .inRun(run);
            }
        }
        int size = variance.numbers().rows();
        RunMatrices roots =
                RunMatrices.each(variances.stream().map(Matrix::squareRoot).toList());
        NoiseSource unit = new NoiseSource(Matrix.identity(size), shape, seed, runs, purpose);
        VectorBatch noise = new VectorBatch(size, runs.count());
        return () -> {
            roots.multiply(unit.next(), noise);
            return noise;
        };
    }

    /** Adds to a run's fault what that run drew. */
    PlantException namedIn(PlantException fault) {
        return parameters.isEmpty() ? fault : fault.adding("; this run drew " + spelled(fault.run()));
    }

    private String spelled(int run) {
        return IntStream.range(0, parameters.size())
                .mapToObj(i -> String.format(
                        Locale.ROOT, "%s = %.4g", parameters.get(i).name(), values.get(i, run)))
                .collect(Collectors.joining(", "));
    }
}
