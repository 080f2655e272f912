package dev.holdoff.model.internal;

import dev.holdoff.model.Design;
import dev.holdoff.model.trigger.Policy;
import java.util.Comparator;
import java.util.List;

/**
 * All that a scenario says.
 *
 * @param events kept in the order of their ticks; those of one tick stay in the order given
 */
public record Experiment(Design design, Policy policy, RunSettings run, List<Event> events) {
    public Experiment {
        events = events.stream().sorted(Comparator.comparingLong(Event::tick)).toList();
    }

    public Experiment(Design design, Policy policy, RunSettings run) {
        this(design, policy, run, List.of());
    }

    /** Returns the same loop under another policy and seed. */
    public Experiment with(Policy other, long seed) {
        return new Experiment(
                design,
                other,
                new RunSettings(
                        run.ticks(),
                        run.period(),
                        run.clock(),
                        seed,
                        run.ackTimeout(),
                        run.lateInput(),
                        run.peerTimeout()),
                events);
    }

    /** Returns the same loop, run for another number of ticks. */
    public Experiment withTicks(long ticks) {
        return new Experiment(
                design,
                policy,
                new RunSettings(
                        ticks,
                        run.period(),
                        run.clock(),
                        run.seed(),
                        run.ackTimeout(),
                        run.lateInput(),
                        run.peerTimeout()),
                events);
    }

    /** Returns the tick on which a run ends, which a stop event can bring forward. */
    public long lastTick() {
        return events.stream()
                .filter(Event.Stop.class::isInstance)
                .mapToLong(Event::tick)
                .reduce(run.ticks(), Math::min);
    }
}
