package dev.holdoff.scenario.section;

import static java.util.Objects.requireNonNull;

import dev.holdoff.loop.InputLimits;
import dev.holdoff.loop.Setpoint;
import dev.holdoff.loop.equations.EquationException;
import dev.holdoff.loop.equations.Equations;
import dev.holdoff.loop.equations.Solver;
import dev.holdoff.loop.equations.Tangent;
import dev.holdoff.model.Matrix;
import dev.holdoff.model.design.Discretization;
import dev.holdoff.scenario.value.Matrices;
import dev.holdoff.scenario.value.ResolvedText;
import dev.holdoff.scenario.yaml.Checked;
import dev.holdoff.scenario.yaml.Echo;
import dev.holdoff.scenario.yaml.Field;
import dev.holdoff.scenario.yaml.Section;
import java.util.Objects;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * How a plant moves, as the user gave it: by the keys {@code a} and {@code b}, or by equations, whose slopes these then are.
 *
 * @param definitions the parameters, and any equations
 * @param point where the equations were linearised, or null if there are none
 * @param key where to report what is wrong with it
 */
record Dynamics(
        Matrix a,
        Matrix b,
        EquationKeys definitions,
        @Nullable Setpoint point,
        Field key) {
    /** From this product of the fastest pole and the period on, a tick takes many steps. */
    private static final double STIFF = 10;

    /** The matrix A alone, which gives the number of states even if B has a problem. */
    static Matrix square(Field key) {
        Matrix a = Matrices.read(key).get();
        return Matrices.shaped(key, a, a.rows(), a.rows(), "a row and a column for each state");
    }

    static Dynamics byMatrices(Section keys, Checked<Matrix> a, Checked<EquationKeys> parameters) {
        keys.optional("operating_point")
                .forbid(
                        "this goes with plant.equations, in place of a and b; for a state to hold, give controller.setpoint");
        Field bKey = a.map(Matrix::rows).orElse(0) > 1 ? keys.required("b") : keys.optional("b");
        Matrix written = Objects.requireNonNullElse(Matrices.read(bKey).find(), Matrix.scalar(1));
        int n = a.get().rows();
        int inputs = written.rows() == 1 && n > 1 ? 1 : written.columns();
        Matrix b = Matrices.shaped(
                bKey, written, n, inputs, "a row for each state of plant.a, and a column for each input");
        return new Dynamics(a.get(), b, parameters.get(), null, keys.optional("a"));
    }

    static Dynamics byEquations(
            Section keys, Checked<EquationKeys> read, Checked<InputLimits> limits, Checked<Boolean> continuous) {
        Stream.of("a", "b")
                .forEach(key -> keys.optional(key).forbid("plant.equations takes the place of a and b; keep one form"));
        Field pointKey = keys.optional("operating_point");
        EquationKeys definitions = read.get();
        Equations equations = definitions.equations();
        try {
            Setpoint point = OperatingPoint.read(pointKey, equations, limits.get(), continuous.get());
            Tangent tangent =
                    equations.at(point.state().entries(), point.input().entries());
            tangent.kinks().stream()
                    .limit(1)
                    .forEach(kink -> pointKey.warn("at the operating point " + kink
                            + ", so the linear model takes the mean of its two slopes"));
            return new Dynamics(tangent.a(), tangent.b(), definitions, point, keys.optional("equations"));
        } catch (EquationException e) {
            throw requireNonNull(definitions.fields().get(e.definition()))
                    .refuse("at the operating point, " + e.getMessage() + "; choose another plant.operating_point");
        }
    }

    /** Returns the model of a continuous plant from tick to tick. */
    Discretization sampled(double seconds) {
        double stiffness = point == null ? 0 : a.spectralRadius() * seconds;
        String fastest = "its fastest pole has the magnitude " + Echo.rounded(stiffness / seconds)
                + " per second, which is " + Echo.rounded(stiffness) + " per tick";
        if (stiffness > Solver.MAX_STIFFNESS) {
            throw key.refuse("this plant is too stiff for the step: " + fastest + ", and the limit is "
                    + Solver.MAX_STIFFNESS + "; choose a shorter run.period, or leave that mode out");
        }
        if (stiffness > STIFF) {
            key.warn("this plant is stiff for the step: " + fastest + ", so a tick takes many steps, and is slow");
        }
        Discretization sampled = Discretization.zeroOrderHold(a, b, seconds);
        if (!(sampled.a().hstack(sampled.b()).largestEntry() <= 1e150)) {
            throw key.refuse("this plant overflows within one period; choose a shorter run.period");
        }
        return sampled;
    }

    void write(ResolvedText yaml) {
        definitions.write(yaml);
        if (point != null) {
            yaml.asTyped(
                    "operating_point",
                    "state " + ResolvedText.numbers(point.state().entries()) + ", input "
                            + ResolvedText.numbers(point.input().entries()));
            return;
        }
        yaml.numberOrMatrix("a", a);
        if (!b.equals(Matrix.scalar(1))) {
            yaml.numberOrMatrix("b", b);
        }
    }
}
