package dev.holdoff.loop.plant;

import static dev.holdoff.model.batch.VectorBatch.ALL;

import dev.holdoff.loop.RunSettings;
import dev.holdoff.loop.Runs;
import dev.holdoff.loop.equations.EquationException;
import dev.holdoff.loop.equations.Equations;
import dev.holdoff.loop.equations.Solver;
import dev.holdoff.loop.random.Draws;
import dev.holdoff.loop.random.NoiseSource;
import dev.holdoff.model.Matrix;
import dev.holdoff.model.Plant;
import dev.holdoff.model.batch.VectorBatch;
import java.time.Duration;
import java.util.List;
import java.util.function.Function;
import java.util.function.IntFunction;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/**
 * A plant that follows its equations through each tick, after which the tick's noise is added, as for a linear plant.
 *
 * @param continuous whether the equations give derivatives, rather than the next state
 * @param model gives the noise and the initial state
 */
public record EquationPlant(Equations equations, Duration period, boolean continuous, Plant model)
        implements TruePlant {
    @Override
    public Function<Runs, PlantBatch> prepare(long seed) {
        Matrix noiseRoot = model.noiseVariance().squareRoot();
        IntFunction<Solver> solvers = solvers(equations, period, continuous);
        return runs -> new Batch(
                solvers,
                period,
                model,
                new BatchDraws(List.of(), seed, runs),
                new NoiseSource(noiseRoot, model.noise(), seed, runs, Draws.Purpose.NOISE)::next);
    }

    static IntFunction<Solver> solvers(Equations equations, Duration period, boolean continuous) {
        return Solver.prepare(equations, continuous ? RunSettings.secondsAt(1, period) : 0);
    }

    static final class Batch implements PlantBatch {
        private final Solver solver;
        private final BatchDraws draws;
        private final Duration period;
        private final Supplier<VectorBatch> noise;
        private final VectorBatch state;

        /** To the solver a drawn parameter is one more input, which never changes. So one compiled step serves every run. */
        private final VectorBatch held;

        private long tick;
        private double time;

        Batch(
                IntFunction<Solver> solvers,
                Duration period,
                Plant model,
                BatchDraws draws,
                Supplier<VectorBatch> noise) {
            this.period = period;
            this.draws = draws;
            this.noise = noise;
            VectorBatch parameters = draws.values();
            solver = solvers.apply(parameters.runs());
            state = VectorBatch.filled(model.initialState().entries(), parameters.runs());
            held = new VectorBatch(model.inputs() + parameters.entries(), parameters.runs());
            held.copy(parameters, 0, model.inputs(), parameters.entries(), ALL);
        }

        @Override
        public VectorBatch state() {
            return state;
        }

        @Override
        public boolean needsManySteps(int run) {
            return solver.needsManySteps(run);
        }

        @Override
        public void advance(VectorBatch input, RunEnds ends) {
            double before = time;
            time = RunSettings.secondsAt(++tick, period);
            held.copy(input, 0, 0, input.entries(), ALL);
            boolean[] moved = solver.advanceTogether(state, held, before, time);
            for (int run = 0; run < moved.length; run++) {
                if (!moved[run] && !ends.ended().contains(run)) {
                    PlantException stop = advance(before, run);
                    if (stop != null && !ends.endAsFall(stop, run)) {
                        throw draws.namedIn(stop.inRun(run));
                    }
                }
            }
            state.add(state, noise.get(), ALL);
        }

        /** Moves one run by itself. Returns why it cannot go on, or null. */
        private @Nullable PlantException advance(double before, int run) {
            double[] moving = state.vector(run);
            try {
                if (solver.advance(moving, held.vector(run), before, time, run)) {
                    state.set(moving, run);
                    return null;
                }
                return new PlantException(
                        "on tick " + tick
                                + " the plant is too stiff for the step: no number of steps that a tick can afford follows it; choose a shorter run.period, or leave out its fastest mode");
            } catch (EquationException e) {
                String where = e.definition().isEmpty() ? "" : ", in the equation of " + e.definition();
                return new PlantException("on tick " + tick + where + ", " + e.getMessage(), true);
            }
        }
    }
}
