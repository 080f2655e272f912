package dev.holdoff.scenario.section;

import dev.holdoff.loop.equations.Solver;
import dev.holdoff.model.Matrix;
import dev.holdoff.model.design.Discretization;
import dev.holdoff.scenario.value.Matrices;
import dev.holdoff.scenario.value.ResolvedText;
import dev.holdoff.scenario.yaml.Echo;
import dev.holdoff.scenario.yaml.Field;
import dev.holdoff.scenario.yaml.Section;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * How a plant moves, as the user gave it: by the keys {@code a} and {@code b}, or by equations, whose slopes these then are.
 *
 * @param key where to report what is wrong with it
 */
record Dynamics(Matrix a, Matrix b, @Nullable EquationKeys equations, Field key) {
    /** From this product of the fastest pole and the period on, a tick takes many steps. */
    private static final double STIFF = 10;

    /** The matrix A alone, which gives the number of states even if B has a problem. */
    static @Nullable Matrix square(Section keys) {
        Field key = keys.required("a");
        Matrix square = Matrices.read(key);
        return square == null
                ? null
                : Matrices.shaped(key, square, square.rows(), square.rows(), "a row and a column for each state");
    }

    static @Nullable Dynamics byMatrices(Section keys, @Nullable Matrix a) {
        EquationKeys.KEYS.stream()
                .map(keys::optional)
                .filter(Field::given)
                .forEach(key -> key.problem("this goes with plant.equations, in place of a and b"));
        int n = a == null ? 0 : a.rows();
        Field bKey = n > 1 ? keys.required("b") : keys.optional("b");
        Matrix b = bKey.given() || n > 1 ? inputs(bKey, n) : Matrix.scalar(1);
        return a == null || b == null ? null : new Dynamics(a, b, null, keys.optional("a"));
    }

    static @Nullable Dynamics byEquations(Section keys, @Nullable PlantNames names) {
        Stream.of("a", "b")
                .map(keys::optional)
                .filter(Field::given)
                .forEach(key -> key.problem("plant.equations takes the place of a and b; keep one form"));
        EquationKeys read = EquationKeys.read(keys, names);
        return read == null
                ? null
                : new Dynamics(read.tangent().a(), read.tangent().b(), read, keys.optional("equations"));
    }

    /** Returns the model of a continuous plant from tick to tick, or null after reporting a problem. */
    @Nullable
    Discretization sampled(double seconds) {
        double stiffness = equations == null ? 0 : a.spectralRadius() * seconds;
        String fastest = "its fastest pole has the magnitude " + Echo.rounded(stiffness / seconds)
                + " per second, which is " + Echo.rounded(stiffness) + " per tick";
        if (stiffness > Solver.MAX_STIFFNESS) {
            key.problem("this plant is too stiff for the step: " + fastest + ", and the limit is "
                    + Solver.MAX_STIFFNESS + "; choose a shorter run.period, or leave that mode out");
            return null;
        }
        if (stiffness > STIFF) {
            key.warn("this plant is stiff for the step: " + fastest + ", so a tick takes many steps, and is slow");
        }
        Discretization sampled = Discretization.zeroOrderHold(a, b, seconds);
        if (!(sampled.a().hstack(sampled.b()).largestEntry() <= 1e150)) {
            key.problem("this plant overflows within one period; choose a shorter run.period");
            return null;
        }
        return sampled;
    }

    void write(ResolvedText yaml) {
        if (equations != null) {
            equations.write(yaml);
            return;
        }
        yaml.numberOrMatrix("a", a);
        if (!b.equals(Matrix.scalar(1))) {
            yaml.numberOrMatrix("b", b);
        }
    }

    private static @Nullable Matrix inputs(Field key, int states) {
        Matrix b = Matrices.read(key);
        return b == null || states == 0
                ? null
                : Matrices.shaped(
                        key,
                        b,
                        states,
                        b.rows() == 1 && states > 1 ? 1 : b.columns(),
                        "a row for each state of plant.a, and a column for each input");
    }
}
