package dev.holdoff.model.internal;

import dev.holdoff.model.Design;
import dev.holdoff.model.trigger.Policy;

/** All that a scenario says. */
public record Experiment(Design design, Policy policy, RunSettings run) {}
