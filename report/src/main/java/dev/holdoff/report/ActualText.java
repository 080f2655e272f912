package dev.holdoff.report;

import static dev.holdoff.report.Printout.fill;

import dev.holdoff.loop.Experiment;
import dev.holdoff.loop.Runs;
import dev.holdoff.loop.plant.DrawnParameter;
import dev.holdoff.loop.random.Distribution;
import dev.holdoff.results.Numbers;
import java.util.function.Function;
import java.util.stream.Collectors;

/** What to say of a true plant that differs from the model. */
public final class ActualText {
    private ActualText() {}

    /** Adds what a live run drew. */
    public static void addDraw(Experiment experiment, Printout out) {
        long seed = experiment.run().seed();
        add(experiment, parameter -> Numbers.brief(parameter.in(seed, Runs.LIVE)[0]), "this run drew ", out);
    }

    /** Adds what the runs of a simulation draw from. */
    static void addDistributions(Experiment experiment, Printout out) {
        add(experiment, parameter -> spelled(parameter.distribution()), "each run draws ", out);
    }

    private static void add(Experiment experiment, Function<DrawnParameter, String> value, String verb, Printout out) {
        if (experiment.wrongModel()) {
            String drawn = experiment.plant().drawn().stream()
                    .map(parameter -> parameter.name() + " = " + value.apply(parameter))
                    .collect(Collectors.joining(", "));
            String how = drawn.isEmpty() ? ", by plant.actual" : "; " + verb + drawn;
            out.row("True plant", "differs from the model{}", how);
        }
    }

    private static String spelled(Distribution distribution) {
        return distribution instanceof Distribution.Uniform uniform
                ? fill("uniform({}, {})", uniform.low(), uniform.high())
                : fill("normal({}, {})", distribution.mean(), ((Distribution.Normal) distribution).deviation());
    }
}
