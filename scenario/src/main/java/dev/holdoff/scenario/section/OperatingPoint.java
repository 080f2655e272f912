package dev.holdoff.scenario.section;

import dev.holdoff.loop.InputLimits;
import dev.holdoff.loop.Setpoint;
import dev.holdoff.loop.equations.EquationException;
import dev.holdoff.loop.equations.Equations;
import dev.holdoff.loop.plant.Equilibria;
import dev.holdoff.loop.plant.EquilibriumSearch;
import dev.holdoff.loop.plant.EquilibriumSearch.Found;
import dev.holdoff.model.Matrix;
import dev.holdoff.scenario.yaml.Echo;
import dev.holdoff.scenario.yaml.Field;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/** The key {@code plant.operating_point}: an equilibrium, whose entries that were left out are solved for. */
record OperatingPoint(Field key, PartialPoint given, InputLimits limits, Setpoint zero) {
    private static final int STARTS = 90;
    private static final int MOST_SOLUTIONS = 8;
    private static final int MOST_LISTED = 3;

    /**
     * Returns the point.
     *
     * @throws EquationException if there is none, and the equations have no finite value or slope at what was given
     */
    static Setpoint read(Field key, Equations equations, InputLimits limits, boolean continuous) {
        PlantNames names = new PlantNames(equations.states(), equations.inputs());
        int n = names.states().size();
        int m = names.inputs().size();
        Field filled = key.value() != null && key.value().isBlank()
                ? new Field(key.path(), key.where(), null, false, key.problems())
                : key;
        Setpoint zero = new Setpoint(Matrix.zero(n, 1), Matrix.zero(m, 1));
        return new OperatingPoint(filled, PartialPoint.read(filled, names, n, m), limits, zero)
                .solve(Equilibria.of(equations, continuous), names, continuous);
    }

    private Setpoint solve(Equilibria equilibria, PlantNames names, boolean continuous) {
        Setpoint typed = given.or(zero);
        if ((!given.byName() || given.isEmpty()) && equilibria.rests(typed)) {
            return typed;
        }
        List<Found> found = given.equilibria(new EquilibriumSearch(equilibria, zero, STARTS), MOST_SOLUTIONS, true);
        if (!found.isEmpty()) {
            return choose(found);
        }
        boolean whole = given.isEmpty() || (given.hasEveryState() && (given.hasAnInput() || !given.byName()));
        throw key.refuse(whole ? moving(typed, equilibria, names, continuous) : given.noneFound());
    }

    /** Of several, those within the input's limits count. Then zeros are the default, and a positive value goes before its mirror image. */
    private Setpoint choose(List<Found> found) {
        List<Setpoint> isolated = found.stream()
                .filter(each -> each.undetermined().isEmpty())
                .map(Found::point)
                .toList();
        if (isolated.isEmpty()) {
            throw key.refuse(given.notUnique(found.get(0).undetermined()));
        }
        List<Setpoint> held = isolated.stream()
                .filter(point -> !limits.clamp(point.input().entries()))
                .toList();
        List<Setpoint> points = held.isEmpty() ? isolated : held;
        if (points.size() == 1) {
            return points.get(0);
        }
        for (Setpoint point : points) {
            if (point.equals(given.or(zero)) || points.stream().allMatch(other -> mirrors(point, other))) {
                key.warn("several equilibria have these entries; this is the one with " + given.solved(point)
                        + ", and for another give more entries");
                return point;
            }
        }
        throw key.refuse("the equilibrium is not unique: it could have "
                + points.stream().limit(MOST_LISTED).map(given::solved).collect(Collectors.joining(" or "))
                + "; add the entries of the one that you mean");
    }

    /** Returns whether another point is this one, with some of its positive entries negated. */
    private static boolean mirrors(Setpoint point, Setpoint other) {
        double[] a = EquilibriumSearch.entries(point);
        double[] b = EquilibriumSearch.entries(other);
        double rounding = 1e-10 * Arrays.stream(a).map(Math::abs).max().orElse(0);
        return IntStream.range(0, a.length)
                .allMatch(j -> Math.abs((a[j] > 0 ? Math.abs(b[j]) : b[j]) - a[j]) <= 1e-6 * Math.abs(a[j]) + rounding);
    }

    private String moving(Setpoint point, Equilibria equilibria, PlantNames names, boolean continuous) {
        Matrix residual = equilibria.residual(point);
        return (key.given() ? "this" : "the default, zero,") + " is no equilibrium: the residual, which is "
                + (continuous ? "the derivative" : "the change in a tick") + ", is "
                + IntStream.range(0, residual.rows())
                        .filter(i -> residual.get(i, 0) != 0)
                        .mapToObj(i -> Echo.rounded(residual.get(i, 0)) + " for "
                                + names.states().get(i))
                        .collect(Collectors.joining(", "))
                + equilibria
                        .near(point)
                        .map(near -> "; one nearby is {state: " + Setpoints.spelled(near.state()) + ", input: "
                                + Setpoints.spelled(near.input()) + "}")
                        .orElse("")
                + "; give only some entries, by name, to have the others solved for";
    }
}
