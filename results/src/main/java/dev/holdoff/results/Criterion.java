package dev.holdoff.results;

import dev.holdoff.loop.Experiment;
import dev.holdoff.loop.TraceRow;
import dev.holdoff.loop.event.Event;
import dev.holdoff.loop.plugin.PluginPolicy;
import dev.holdoff.loop.rule.RulePolicy;
import dev.holdoff.model.Objective;
import dev.holdoff.model.trigger.Policy;
import dev.holdoff.model.trigger.Statistic;
import java.util.Arrays;
import java.util.Optional;
import java.util.function.ToDoubleFunction;
import org.jspecify.annotations.Nullable;

/**
 * What a policy decides by, as the dashboard, the report and the metrics show it.
 *
 * @param label the number's name for a person
 * @param levelName what the level is called, such as "price"
 * @param level the value from which the policy sends, or NaN for a plugin, which does not say
 * @param number gives the number on a tick, or NaN where it was not evaluated
 * @param rule a rule's condition, or else null. The label and the level's name are then the two sides of its first comparison, and each
 *     tick's decision has its own level.
 */
public record Criterion(
        String label,
        String levelName,
        double level,
        ToDoubleFunction<TraceRow> number,
        @Nullable String rule) {
    private Criterion(String label, String levelName, double level, ToDoubleFunction<TraceRow> number) {
        this(label, levelName, level, number, null);
    }

    /** Returns nothing for a policy that has no number of its own, such as {@code periodic} or {@code budget}. */
    public static Optional<Criterion> of(Experiment experiment) {
        Policy policy = experiment.policy().unwrapped();
        Statistic statistic = policy.statistic();
        if (policy instanceof RulePolicy stated) {
            return stated.rule()
                    .condition(experiment.design().plant().states())
                    .comparison()
                    .map(sides -> new Criterion(
                            sides.left().text(),
                            sides.right().text(),
                            Double.NaN,
                            TraceRow::statistic,
                            stated.rule().when()));
        }
        if (policy instanceof PluginPolicy) {
            return Optional.of(new Criterion("The plugin's number", "level", Double.NaN, TraceRow::statistic));
        }
        if (followsFromTrace(experiment)) {
            return Optional.of(new Criterion(statistic.label(), "threshold", statistic.level(), error(experiment)));
        }
        if (policy instanceof Policy.Lookahead) {
            return Optional.of(new Criterion(statistic.label(), "level", statistic.level(), TraceRow::statistic));
        }
        if (statistic.equals(Statistic.LOOKAHEAD)) {
            return Optional.empty();
        }
        String key = policy.arguments().get(0).parameter().key();
        return Optional.of(new Criterion(statistic.label(), key, statistic.level(), TraceRow::statistic));
    }

    /** Returns whether the number is √(zᵀWz) with z the trace's state less its estimate, so that it needs no column. */
    static boolean followsFromTrace(Experiment experiment) {
        return experiment.policy().unwrapped() instanceof Policy.Threshold
                && experiment.tracking() == null
                && experiment.remote().measurement() == null
                && experiment.remote().delay().none();
    }

    /**
     * A row that was read back lacks the trigger's number. It can be worked out until an event adds a delay, after which the
     * controller's estimate is no longer the one that the sensor decides on.
     */
    private static ToDoubleFunction<TraceRow> error(Experiment experiment) {
        Objective objective = experiment.design().objective();
        long delayedFrom = experiment.events().stream()
                .filter(Event.AddedDelay.class::isInstance)
                .mapToLong(Event::tick)
                .min()
                .orElse(Long.MAX_VALUE);
        return row ->
                Double.isNaN(row.statistic()) && row.tick() < delayedFrom ? error(objective, row) : row.statistic();
    }

    private static double error(Objective objective, TraceRow row) {
        double[] error = new double[row.state().length];
        Arrays.setAll(error, i -> row.state()[i] - row.estimate()[i]);
        return row.tick() == 0 ? Double.NaN : Math.sqrt(objective.size(error));
    }
}
