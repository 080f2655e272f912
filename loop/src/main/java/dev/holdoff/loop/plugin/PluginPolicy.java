package dev.holdoff.loop.plugin;

import dev.holdoff.model.Design;
import dev.holdoff.model.analysis.EquivalentLoop;
import dev.holdoff.model.trigger.Observation;
import dev.holdoff.model.trigger.Policy;
import dev.holdoff.model.trigger.Trigger;
import dev.holdoff.model.trigger.TriggerPlugin;
import java.util.Map;
import java.util.function.Supplier;

/** A user's trigger with its parameters. Whatever it throws becomes a {@link TriggerException}, even a checked exception, which other JVM languages throw freely. */
public record PluginPolicy(TriggerPlugin plugin, Map<String, Double> parameters) implements Policy {
    @Override
    public String name() {
        return plugin.name();
    }

    @Override
    public Supplier<Trigger> prepare(Design design) {
        return prepare(EquivalentLoop.of(design));
    }

    @Override
    public Supplier<Trigger> prepare(EquivalentLoop loop) {
        Supplier<Trigger> triggers;
        try {
            triggers = plugin.prepareFor(loop, parameters);
        } catch (IllegalArgumentException refusal) {
            throw new IllegalArgumentException(name() + ": " + refusal.getMessage(), refusal);
        } catch (Throwable e) {
            throw new TriggerException(name(), "in its set-up", e);
        }
        return () -> {
            try {
                return new Guarded(name(), triggers.get());
            } catch (Throwable e) {
                throw new TriggerException(name(), "before tick 0", e);
            }
        };
    }

    private static final class Guarded implements Trigger {
        private final String name;
        private final Trigger trigger;
        private double statistic = Double.NaN;

        Guarded(String name, Trigger trigger) {
            this.name = name;
            this.trigger = trigger;
        }

        @Override
        public boolean shouldSend(Observation now) {
            try {
                boolean send = trigger.shouldSend(now);
                statistic = trigger.statistic();
                return send;
            } catch (Throwable e) {
                throw new TriggerException(name, "on tick " + now.tick(), e);
            }
        }

        @Override
        public double statistic() {
            return statistic;
        }
    }
}
