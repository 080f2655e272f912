package dev.holdoff.loop.plant;

import dev.holdoff.loop.equations.Tangent;
import dev.holdoff.model.Matrix;
import dev.holdoff.model.Plant;
import java.util.List;
import java.util.function.LongFunction;

/** A kind of plant: what really moves the state, where the design's plant is what the controller and the trigger believe. */
public interface TruePlant {
    /** Does the set-up once, and returns the process of each run number, at tick 0. Any thread may call the result. */
    LongFunction<PlantProcess> prepare(long seed);

    /** Returns how the state moves at a point, which is 0 at an equilibrium. By default the linear model says so: (A − I) x + B u. */
    default Tangent drift(Plant model, double[] state, double[] input) {
        Matrix a = model.a().minus(Matrix.identity(model.states()));
        return new Tangent(
                a.times(Matrix.column(state)).plus(model.b().times(Matrix.column(input))), a, model.b(), List.of());
    }
}
