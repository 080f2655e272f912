package dev.holdoff.loop.plant;

import dev.holdoff.loop.random.Draws;
import dev.holdoff.loop.random.NoiseSource;
import dev.holdoff.model.Matrix;
import dev.holdoff.model.Plant;
import java.util.function.LongFunction;

/** The plant x[k+1] = A x[k] + B u[k] + v[k]. Every tick takes one draw for each state, whatever the input. */
public record LinearPlant(Plant model) implements TruePlant {
    @Override
    public LongFunction<PlantProcess> prepare(long seed) {
        Matrix noiseRoot = model.noiseVariance().squareRoot();
        return run -> {
            NoiseSource noise = new NoiseSource(noiseRoot, model.noise(), Draws.key(seed, run, Draws.Purpose.NOISE));
            return model.states() == 1 && model.inputs() == 1
                    ? new Scalar(model, noiseRoot, noise)
                    : new General(model, noise);
        };
    }

    private static final class General implements PlantProcess {
        private final Matrix a;
        private final Matrix b;
        private final NoiseSource noise;
        private final double[] state;
        private final double[] free;

        General(Plant model, NoiseSource noise) {
            this.noise = noise;
            a = model.a();
            b = model.b();
            state = model.initialState().entries();
            free = new double[state.length];
        }

        @Override
        public double[] state() {
            return state;
        }

        @Override
        public void advance(double[] input) {
            double[] v = noise.next();
            a.apply(state, free);
            for (int i = 0; i < state.length; i++) {
                state[i] = free[i] + b.rowTimes(i, input) + v[i];
            }
        }
    }

    /** The process of a plant with one state and one input. */
    public static final class Scalar implements PlantProcess {
        private final double a;
        private final double b;
        private final double deviation;
        private final NoiseSource noise;
        private final double[] state;

        private Scalar(Plant model, Matrix noiseRoot, NoiseSource noise) {
            this.noise = noise;
            a = model.a().get(0, 0);
            b = model.b().get(0, 0);
            deviation = noiseRoot.get(0, 0);
            state = model.initialState().entries();
        }

        @Override
        public double[] state() {
            return state;
        }

        @Override
        public void advance(double[] input) {
            state[0] = next(state[0], input[0], noise.nextUnit());
        }

        /** Takes the draws of the coming ticks at once, one for each entry from the second on. */
        public void drawInto(double[] draws) {
            for (int k = 1; k < draws.length; k++) {
                draws[k] = noise.nextUnit();
            }
        }

        /** Returns a x + b u + v, for a tick's draw. */
        public double next(double x, double u, double draw) {
            return a * x + b * u + deviation * draw;
        }
    }
}
