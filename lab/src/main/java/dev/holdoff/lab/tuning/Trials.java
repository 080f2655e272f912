package dev.holdoff.lab.tuning;

import dev.holdoff.lab.Guarantee;
import dev.holdoff.lab.simulation.Effort;
import dev.holdoff.lab.simulation.Ensemble;
import dev.holdoff.lab.simulation.Simulation;
import dev.holdoff.lab.simulation.SimulationSummary;
import dev.holdoff.lab.simulation.Verdict;
import dev.holdoff.loop.Experiment;
import dev.holdoff.model.analysis.EquivalentLoop;
import dev.holdoff.model.trigger.RegretTable;
import dev.holdoff.results.ResultStatus;
import dev.holdoff.scenario.yaml.ScenarioException;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CancellationException;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** Simulates settings for a tuning, each on as few runs as will answer the question, and remembers how they fared. */
final class Trials {
    /** Fewer runs decide many settings, so these are tried before the full number. */
    private static final List<Long> SCREENING_RUNS = List.of(400L, 2000L);

    /** A pilot has about so many ticks in all, which gives the settled mean size to about 1%. */
    private static final long PILOT_TICKS = 1_000_000;

    static final long LEAST_PILOT_RUNS = 30;

    /** A settled mean this many standard errors above the bound is taken to miss it. */
    private static final double CLEARLY = 5;

    /** The multiplications that the guard may take in one simulation at the usual runs, which is a few seconds' worth. */
    private static final double GUARD_WORK = 1e10;

    private static final long LEAST_GUARDED_RUNS = 4;
    private static final long USUAL_GUARDED_RUNS = 1000;
    private static final long GUARDED_PILOT_SHARE = 16;
    private static final long SEED_STEP = 1_000_003;

    private record Setting(Dial dial, double value) {}

    record Pilot(SimulationSummary summary, double forecast) {}

    private final Experiment base;
    private final EquivalentLoop loop;
    private final Effort effort;
    private final Map<Dial, Map<Double, Pilot>> pilots = new HashMap<>();
    private final Map<Setting, TuningSummary.Trial> tried = new LinkedHashMap<>();
    private final Map<Setting, Boolean> proofs = new HashMap<>();
    private final long guardedRuns;

    Trials(Experiment base, Effort effort) {
        this.base = base;
        loop = base.equivalent();
        this.effort = effort;
        double more = Math.max(1, (double) effort.runs() / Effort.USUAL_RUNS);
        double affordable = more * Math.min(USUAL_GUARDED_RUNS, GUARD_WORK / guardCost() / (double) base.lastTick());
        guardedRuns = Math.min(effort.runs(), Math.max(LEAST_GUARDED_RUNS, (long) affordable));
    }

    private double guardCost() {
        try {
            return (double) new RegretTable(loop.design()).cost();
        } catch (IllegalArgumentException refused) {
            // Then nothing is simulated under the guard, and its findings give the reason.
            return 1;
        }
    }

    List<TuningSummary.Trial> tried() {
        return List.copyOf(tried.values());
    }

    /** Returns whether the proof covers a setting. No proof rules out a fall, so where the user has said what one is, the runs decide. */
    boolean proved(Dial dial, double value) {
        return proofs.computeIfAbsent(
                new Setting(dial, dial.changesLoop() ? value : 0),
                unknown -> base.regulation().failsWhen() == null
                        && Guarantee.sought(dial.anyPolicy())
                        && Guarantee.obstacle(dial.experiment(base, value)).isEmpty());
    }

    /** Returns the pilots of a dial by their values, in the order in which they were simulated. */
    Map<Double, Pilot> pilots(Dial dial) {
        return pilots.computeIfAbsent(dial, unused -> new LinkedHashMap<>());
    }

    /** Returns the full number of runs. The guard is slow, and a proof leaves the runs only to measure it, so it gets fewer. */
    long runs(Dial dial) {
        return dial.anyPolicy().safeguards().guard() ? guardedRuns : effort.runs();
    }

    /** Returns whether a policy has all the runs that it would have if the guard were quick. */
    boolean affordable(Dial dial) {
        return runs(dial) >= Math.min(effort.runs(), USUAL_GUARDED_RUNS);
    }

    long freshSeed() {
        return base.run().seed() + SEED_STEP;
    }

    /** Tests by a pilot whether the full runs can be expected to say "met". */
    Edge.Probe forecast(Dial dial, double value) {
        Pilot pilot = pilot(dial, value);
        return probe(value, pilot.forecast() <= 1 && pilot.summary().objective() != Verdict.VIOLATED, pilot.summary());
    }

    /** Tests whether the verdict on the scenario's own seed is "met", with at most so many runs. */
    Edge.Probe judge(Dial dial, double value, long mostRuns) {
        SimulationSummary summary = pilot(dial, value).summary();
        if (summary.objective() == null
                || summary.objective() == Verdict.VIOLATED
                || summary.anyFell()
                || settlesTooHigh(summary)) {
            record(dial, value, summary, Verdict.VIOLATED);
            return probe(value, false, summary);
        }
        // A real value has been brought near the edge by the pilots, where only the full runs decide.
        for (long runs : dial.whole() ? SCREENING_RUNS : List.<Long>of()) {
            if (runs < mostRuns && runs > summary.runs() && summary.objective() == Verdict.UNDECIDED) {
                summary = simulate(dial, value, base.run().seed(), runs).summary();
            }
        }
        if (summary.objective() == Verdict.UNDECIDED && summary.runs() < mostRuns) {
            summary = simulate(dial, value, base.run().seed(), mostRuns).summary();
        }
        record(dial, value, summary, summary.objective());
        return probe(value, summary.objective() == Verdict.MET, summary);
    }

    /** Simulates a setting on the seed that the search never sees. */
    SimulationSummary confirm(Dial dial, double value, long runs) {
        SimulationSummary summary = simulate(dial, value, freshSeed(), runs).summary();
        record(dial, value, summary, summary.objective());
        return summary;
    }

    private static boolean settlesTooHigh(SimulationSummary summary) {
        Double mean = summary.steadyMeanSquare();
        Double error = summary.steadyStandardError();
        Double bound = summary.bound();
        return summary.runs() >= LEAST_PILOT_RUNS
                && mean != null
                && error != null
                && bound != null
                && mean - CLEARLY * error > bound;
    }

    private Pilot pilot(Dial dial, double value) {
        return pilots(dial).computeIfAbsent(value, unused -> {
            long runs = dial.anyPolicy().safeguards().guard()
                    ? Math.max(2, guardedRuns / GUARDED_PILOT_SHARE)
                    : Math.max(LEAST_PILOT_RUNS, Math.min(effort.runs() / 4, PILOT_TICKS / base.lastTick()));
            Simulation simulation = simulate(dial, value, base.run().seed(), Math.min(effort.runs(), runs));
            record(dial, value, simulation.summary(), null);
            Ensemble ensemble = simulation.ensemble();
            return new Pilot(
                    simulation.summary(), ensemble == null ? Double.NaN : highestLimit(ensemble) / bound(dial, value));
        });
    }

    /**
     * Guesses the highest upper confidence limit of the full runs on a settled tick. The highest
     * tick lies about 3.5 standard errors above the mean, and the verdict adds about 2.5 + 32/√runs. A poor guess costs only time.
     */
    private double highestLimit(Ensemble pilot) {
        double runs = (double) effort.runs();
        double error = IntStream.rangeClosed(pilot.ticks() / 2 + 1, pilot.ticks())
                        .mapToDouble(pilot::standardError)
                        .average()
                        .orElseThrow()
                * Math.sqrt((double) pilot.runs() / runs);
        return pilot.steadyMeanSquare() + (6 + 32 / Math.sqrt(runs)) * error;
    }

    private double bound(Dial dial, double value) {
        return dial.experiment(base, value).design().objective().bound();
    }

    private Simulation simulate(Dial dial, double value, long seed, long runs) {
        Experiment experiment;
        try {
            experiment = dial.experiment(base, value);
            experiment.policy().prepare(dial.changesLoop() ? experiment.equivalent() : loop);
        } catch (IllegalArgumentException | ScenarioException e) {
            return new Simulation(
                    SimulationSummary.without(ResultStatus.INVALID, String.valueOf(e.getMessage())), null);
        }
        Simulation simulation = Simulation.of(experiment.with(experiment.policy(), seed), effort.withRuns(runs));
        if (effort.cancelled().getAsBoolean()) {
            throw new CancellationException();
        }
        return simulation;
    }

    private void record(Dial dial, double value, SimulationSummary summary, @Nullable Verdict verdict) {
        Double fraction = summary.steadyFraction();
        Double mean = summary.steadyMeanSquare();
        if (fraction != null && mean != null) {
            double ratio = mean / bound(dial, value);
            tried.put(
                    new Setting(dial, value),
                    new TuningSummary.Trial(dial.name(), fraction, ratio, verdict, proved(dial, value)));
        }
    }

    private static Edge.Probe probe(double value, boolean passes, SimulationSummary summary) {
        Double fraction = summary.steadyFraction();
        return new Edge.Probe(value, passes, fraction == null ? Double.NaN : fraction);
    }
}
