package dev.holdoff.loop.plant;

import static dev.holdoff.model.batch.VectorBatch.ALL;

import dev.holdoff.loop.Runs;
import dev.holdoff.loop.random.Draws;
import dev.holdoff.loop.random.NoiseSource;
import dev.holdoff.model.Matrix;
import dev.holdoff.model.Plant;
import dev.holdoff.model.batch.VectorBatch;
import java.util.function.Function;
import java.util.function.Supplier;

/** The plant x[k+1] = A x[k] + B u[k] + v[k]. Every tick takes one draw for each state, whatever the input. */
public record LinearPlant(Plant model) implements TruePlant {
    @Override
    public Function<Runs, PlantBatch> prepare(long seed) {
        Matrix noiseRoot = model.noiseVariance().squareRoot();
        return runs -> new Batch(
                RunMatrices.shared(model.a()),
                RunMatrices.shared(model.b()),
                new NoiseSource(noiseRoot, model.noise(), seed, runs, Draws.Purpose.NOISE)::next,
                model,
                runs.count());
    }

    static final class Batch implements PlantBatch {
        private final RunMatrices a;
        private final RunMatrices b;
        private final Supplier<VectorBatch> noise;
        private final VectorBatch state;
        private final VectorBatch free;

        Batch(RunMatrices a, RunMatrices b, Supplier<VectorBatch> noise, Plant model, int runs) {
            this.a = a;
            this.b = b;
            this.noise = noise;
            state = VectorBatch.filled(model.initialState().entries(), runs);
            free = new VectorBatch(state.entries(), runs);
        }

        @Override
        public VectorBatch state() {
            return state;
        }

        @Override
        public void advance(VectorBatch input, RunEnds ends) {
            a.multiply(state, free);
            b.multiply(input, state);
            state.add(free, state, ALL);
            state.add(state, noise.get(), ALL);
        }
    }
}
