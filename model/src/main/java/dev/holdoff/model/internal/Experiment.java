package dev.holdoff.model.internal;

import dev.holdoff.model.Design;
import dev.holdoff.model.trigger.Policy;

/** All that a scenario says. */
public record Experiment(Design design, Policy policy, RunSettings run) {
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
                        run.peerTimeout()));
    }
}
