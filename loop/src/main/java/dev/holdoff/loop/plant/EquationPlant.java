package dev.holdoff.loop.plant;

import dev.holdoff.loop.equations.EquationException;
import dev.holdoff.loop.equations.Equations;
import dev.holdoff.loop.equations.Solver;
import dev.holdoff.loop.equations.Tangent;
import dev.holdoff.loop.random.Draws;
import dev.holdoff.loop.random.NoiseSource;
import dev.holdoff.model.Matrix;
import dev.holdoff.model.Plant;
import dev.holdoff.model.Vectors;
import java.util.function.LongFunction;

/**
 * A plant that follows its equations through each tick, after which the tick's noise is added, as for a linear plant.
 *
 * @param seconds the period if the equations give derivatives, and 0 if they give the next state
 * @param model gives the noise and the initial state
 */
public record EquationPlant(Equations equations, double seconds, Plant model) implements TruePlant {
    @Override
    public LongFunction<PlantProcess> prepare(long seed) {
        Matrix noiseRoot = model.noiseVariance().squareRoot();
        return run -> new Run(
                new Solver(equations, seconds),
                new NoiseSource(noiseRoot, model.noise(), Draws.key(seed, run, Draws.Purpose.NOISE)),
                model.initialState().entries());
    }

    @Override
    public Tangent drift(Plant unused, double[] state, double[] input) {
        Tangent f = equations.at(state, input);
        return seconds > 0
                ? f
                : new Tangent(
                        f.value().minus(Matrix.column(state)),
                        f.a().minus(Matrix.identity(state.length)),
                        f.b(),
                        f.kinks());
    }

    private static final class Run implements PlantProcess {
        private final Solver solver;
        private final NoiseSource noise;
        private final double[] state;
        private long tick;

        Run(Solver solver, NoiseSource noise, double[] state) {
            this.solver = solver;
            this.noise = noise;
            this.state = state;
        }

        @Override
        public double[] state() {
            return state;
        }

        @Override
        public boolean labouring() {
            return solver.labouring();
        }

        @Override
        public void advance(double[] input) {
            tick++;
            try {
                if (!solver.advance(state, input)) {
                    throw new PlantException(
                            "on tick " + tick
                                    + " the plant is too stiff for the step: no number of steps that a tick can afford follows it; choose a shorter run.period, or leave out its fastest mode",
                            true);
                }
            } catch (EquationException e) {
                throw new PlantException(
                        "on tick " + tick + (e.definition().isEmpty() ? "" : ", in the equation of " + e.definition())
                                + ", " + e.getMessage(),
                        e.infinite());
            }
            Vectors.add(state, noise.next(), state);
        }
    }
}
