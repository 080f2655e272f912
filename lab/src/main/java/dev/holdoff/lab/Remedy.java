package dev.holdoff.lab;

import dev.holdoff.model.Matrix;
import dev.holdoff.model.Objective;
import dev.holdoff.model.analysis.ConstantSendingCurve;
import dev.holdoff.model.analysis.EquivalentLoop;
import dev.holdoff.model.analysis.ObjectiveRecipe;
import dev.holdoff.model.design.Weights;
import dev.holdoff.results.Numbers;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * A change to an objective after which constant sending meets it. Each is computed with the very digits that it shows.
 *
 * @param settings the values for {@code --set}
 */
record Remedy(String description, List<String> settings) {
    /** A larger weight is too long to paste. */
    private static final int MAX_STATES_TO_PASTE = 8;

    /** Returns the remedies for a mean-square stable design whose curve has settled. */
    static List<Remedy> of(EquivalentLoop loop, ConstantSendingCurve curve) {
        return Stream.of(largerBound(loop, curve), weightWithSlack(loop), chosenRate(loop), chosenWhole(loop))
                .flatMap(Optional::stream)
                .toList();
    }

    String text() {
        return description + ": "
                + settings.stream()
                        .map(setting -> setting.contains(" ") ? "--set \"" + setting + '"' : "--set " + setting)
                        .collect(Collectors.joining(" "));
    }

    private static Optional<Remedy> largerBound(EquivalentLoop loop, ConstantSendingCurve curve) {
        String bound = roundedUp(curve.leastBound());
        return new Remedy(
                        "Raise the bound to the least that will do (a trigger needs more to save packets)",
                        List.of("objective.bound=" + bound))
                .ifMet(withBound(loop, Numbers.parse(bound)));
    }

    private static Optional<Remedy> weightWithSlack(EquivalentLoop loop) {
        int states = loop.original().plant().states();
        if (states == 1 || states > MAX_STATES_TO_PASTE) {
            return Optional.empty();
        }
        Objective given = loop.original().objective();
        Matrix closedLoop = loop.original().feedback().closedLoop();
        Matrix exact = ObjectiveRecipe.weight(closedLoop, given.rate());
        // Rounding may use up half of the slack.
        double rate = (given.rate() + ObjectiveRecipe.fasterRate(closedLoop, given.rate())) / 2;
        return IntStream.of(4, 6, 9, 12)
                .mapToObj(digits -> rounded(exact, digits))
                .filter(weight -> Weights.definite(weight) && Weights.shrinks(weight, closedLoop, rate))
                .findFirst()
                .flatMap(weight -> withWeight(loop.with(new Objective(given.rate(), given.bound(), weight))));
    }

    private static Optional<Remedy> withWeight(EquivalentLoop loop) {
        String description = "Keep the rate, and measure the size by a weight with slack";
        String weight =
                "objective.weight=" + spelled(loop.original().objective().weight());
        return new Remedy(description, List.of(weight)).ifMet(loop).or(() -> {
            String bound = roundedUp(ObjectiveRecipe.bound(loop).value());
            return new Remedy(description + ", with a bound in its units", List.of(weight, "objective.bound=" + bound))
                    .ifMet(withBound(loop, Numbers.parse(bound)));
        });
    }

    private static Optional<Remedy> chosenRate(EquivalentLoop loop) {
        EquivalentLoop chosen = withChosenRate(loop);
        return new Remedy(
                        "Keep the bound, and leave out the rate and the weight, which gives the rate "
                                + Numbers.rounded(chosen.original().objective().rate(), 6),
                        List.of("objective.rate=null", "objective.weight=null"))
                .ifMet(chosen);
    }

    private static Optional<Remedy> chosenWhole(EquivalentLoop loop) {
        EquivalentLoop chosen = withChosenRate(loop);
        return new Remedy("Leave out the objective, and one with slack is chosen", List.of("objective=null"))
                .ifMet(withBound(chosen, ObjectiveRecipe.bound(chosen).value()));
    }

    private Optional<Remedy> ifMet(EquivalentLoop changed) {
        return Double.isFinite(changed.original().objective().bound())
                        && Weights.definite(changed.original().objective().weight())
                        && ConstantSendingCurve.of(changed).outcome() == ConstantSendingCurve.Outcome.MEETS
                ? Optional.of(this)
                : Optional.empty();
    }

    private static EquivalentLoop withChosenRate(EquivalentLoop loop) {
        Matrix closedLoop = loop.original().feedback().closedLoop();
        double rate = ObjectiveRecipe.rate(closedLoop);
        return loop.with(
                new Objective(rate, loop.original().objective().bound(), ObjectiveRecipe.weight(closedLoop, rate)));
    }

    static EquivalentLoop withBound(EquivalentLoop loop, double bound) {
        Objective given = loop.original().objective();
        return loop.with(new Objective(given.rate(), bound, given.weight()));
    }

    /** Returns no digits for a bound that is not finite, which read back as NaN. */
    private static String roundedUp(double bound) {
        return Double.isFinite(bound) ? Numbers.atLeast(bound) : "";
    }

    private static Matrix rounded(Matrix matrix, int digits) {
        return Matrix.of(IntStream.range(0, matrix.rows())
                .mapToObj(i -> Arrays.stream(matrix.row(i))
                        .map(entry -> Numbers.parse(Numbers.rounded(entry, digits)))
                        .toArray())
                .toArray(double[][]::new));
    }

    private static String spelled(Matrix matrix) {
        return IntStream.range(0, matrix.rows())
                .mapToObj(i -> Arrays.stream(matrix.row(i))
                        .mapToObj(Numbers::exact)
                        .collect(Collectors.joining(", ", "[", "]")))
                .collect(Collectors.joining(", ", "[", "]"));
    }
}
