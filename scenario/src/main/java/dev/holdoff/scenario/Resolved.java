package dev.holdoff.scenario;

import dev.holdoff.loop.medium.Network;
import java.util.List;
import java.util.Map;

/** A checked scenario of either kind: one loop by itself, or loops on a medium. */
public sealed interface Resolved permits Scenario, NetworkScenario {
    List<Scenario> loops();

    Network network();

    List<String> warnings();

    String toYaml();

    /** Returns the digest of each key on which the processes of a run must agree. */
    Map<String, Long> digests();

    void requireRunnable();
}
