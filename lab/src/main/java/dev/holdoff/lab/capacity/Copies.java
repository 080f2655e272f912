package dev.holdoff.lab.capacity;

import dev.holdoff.lab.ModelledLoop;
import dev.holdoff.lab.simulation.Effort;
import dev.holdoff.lab.simulation.Settling;
import dev.holdoff.lab.tuning.Tuner;
import dev.holdoff.loop.Experiment;
import dev.holdoff.results.BadInputException;
import dev.holdoff.scenario.NetworkScenario;
import dev.holdoff.scenario.Scenario;
import dev.holdoff.scenario.ScenarioSource;
import dev.holdoff.scenario.plugin.Plugins;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;

/** One loop and a medium, from which scenarios with any number of copies are made. All go through settings, so their files repeat them. */
public final class Copies {
    private static final long LEAST_TICKS = 400;

    /** A run gives each loop at least so many turns. */
    private static final long LEAST_TURNS = 10;

    private final ScenarioSource source;
    private final Scenario alone;
    private final Experiment loop;
    private final int slots;
    private final boolean ownAccess;
    private final Optional<String> kicksLeftOut;
    private final List<String> changes = new ArrayList<>();

    /**
     * Takes a scenario of one loop, or of copies of one. As in any tuning, a run too short to settle is lengthened, and kicks that
     * defeat every trigger are left out.
     *
     * @throws BadInputException if the loops differ
     */
    public Copies(ScenarioSource written, NetworkScenario resolved, Effort effort) {
        if (!resolved.allAlike()) {
            throw new BadInputException("--capacity counts copies of one loop, but these loops differ;"
                    + " give it a scenario with one of them, or see with holdoff simulate whether they fit together");
        }
        // A listed schedule is for one number of loops.
        boolean listed = resolved.medium().listsTurns();
        ownAccess = written.hasLoops() && !listed;
        slots = resolved.medium().slots();
        String one = resolved.with(1, listed ? List.of("medium={slots: " + slots + "}") : List.of())
                .toYaml();
        source = ScenarioSource.parse("the resolved scenario", one).with(written.plugins());
        alone = source.with(List.of("loops=null", "medium=null")).resolve();
        resolved.loops().get(0).requireMeanSquareStable();
        Tuner tuner = new Tuner(alone, effort, Plugins.NONE);
        loop = tuner.experiment();
        kicksLeftOut = tuner.kicksLeftOut();
        if (kicksLeftOut.isPresent()) {
            changes.add("events=" + alone.inOneLine(loop.events()));
        }
    }

    /** Returns the loop by itself, as it was given. */
    public Scenario alone() {
        return alone;
    }

    /** Returns the loop that is copied. */
    public Experiment loop() {
        return loop;
    }

    public Optional<String> kicksLeftOut() {
        return kicksLeftOut;
    }

    int slots() {
        return slots;
    }

    /** Returns whether the scenario has a medium of its own that serves any number of loops. */
    boolean ownAccess() {
        return ownAccess;
    }

    /**
     * Returns the length with which a simulation starts. Once the modelled loop has settled, more ticks only repeat the question, and
     * the time is better spent on runs. Any other loop may meet an event or fall on any tick, so it keeps its length.
     */
    long ticks(int loops) {
        long whole = loop.run().ticks();
        if (loop.canFall() || !loop.events().isEmpty() || ModelledLoop.of(loop).lastTick() < whole) {
            return whole;
        }
        double slowest = loop.design().feedback().closedLoop().spectralRadius();
        long decayed = (long) (StrictMath.log(0.01) / StrictMath.log(slowest));
        long wanted = Math.max(Math.max(LEAST_TICKS, decayed), LEAST_TURNS * loops / slots);
        return Math.min(whole, Math.max(wanted, Settling.ticksNeeded(loop)));
    }

    /** Returns all the settings of a simulation. */
    List<String> settings(int loops, List<String> access, long ticks, long seed) {
        List<String> settings = new ArrayList<>(List.of("loops=" + loops));
        settings.addAll(access);
        settings.addAll(changes);
        settings.addAll(List.of("run.ticks=" + ticks, "run.seed=" + seed));
        return List.copyOf(settings);
    }

    public NetworkScenario with(List<String> settings) {
        return source.with(settings).resolveNetwork();
    }

    /** Returns the setting of a trigger, given its keys. The scenario's longest silence stays. */
    String trigger(String keys) {
        long silence = loop.policy().safeguards().maxSilence();
        return "trigger={" + keys + (silence > 0 ? ", max_silence: " + silence : "") + "}";
    }
}
