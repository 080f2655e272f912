package dev.holdoff.lab.tuning;

import static java.util.Objects.requireNonNull;

import dev.holdoff.lab.simulation.Effort;
import dev.holdoff.lab.simulation.MonteCarlo;
import dev.holdoff.lab.simulation.Settling;
import dev.holdoff.lab.simulation.Simulation;
import dev.holdoff.lab.simulation.SimulationSummary;
import dev.holdoff.lab.simulation.Verdict;
import dev.holdoff.loop.Experiment;
import dev.holdoff.model.trigger.Policy;
import dev.holdoff.results.BadInputException;
import dev.holdoff.results.Numbers;
import dev.holdoff.results.ResultStatus;
import dev.holdoff.results.Version;
import dev.holdoff.scenario.section.TriggerSection;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.OptionalDouble;
import java.util.concurrent.CancellationException;
import java.util.function.Consumer;

/**
 * Walks each policy from thrifty to generous until the verdict is "met", narrows the last step by halving, and confirms
 * the result on a seed that the search never saw. All policies meet the same seeds and the same rules, so two that send alike are judged alike.
 */
public final class Tuner {
    /** Fewer runs decide most settings, so these are tried before the full number. */
    private static final List<Long> SCREENING_RUNS = List.of(400L, 2000L);

    private static final int CONFIRMATION_FACTOR = 3;
    private static final int CONFIRMATIONS = 3;
    private static final long SEED_STEP = 1_000_003;

    private final Experiment base;
    private final boolean lengthened;
    private final Effort effort;
    private final List<TuningSummary.Trial> trials = new ArrayList<>();

    /**
     * Prepares to tune a scenario, whose run is lengthened if it is too short to settle.
     *
     * @throws BadInputException if it cannot be made long enough
     */
    public Tuner(Experiment given, Effort effort) {
        long needed = Settling.ticksNeeded(given.design());
        lengthened = needed > given.run().ticks();
        base = lengthened ? given.withTicks(needed) : given;
        this.effort = effort;
        if (needed > MonteCarlo.MAX_TICKS || !Settling.settles(base)) {
            throw new BadInputException(
                    "tuning needs runs that settle, which takes " + Numbers.count(needed) + " ticks here, but "
                            + (needed > MonteCarlo.MAX_TICKS
                                    ? "a simulation takes at most " + Numbers.count(MonteCarlo.MAX_TICKS)
                                            + "; lower objective.rate, or start nearer to the bound"
                                    : "an event stops the run on tick " + base.lastTick() + "; remove it"));
        }
        MonteCarlo.ticks(base);
    }

    /** Returns the length of the runs. */
    public long ticks() {
        return base.lastTick();
    }

    /** Tunes every policy, or as many as there is time for before it is cancelled. {@code starting} hears each name. */
    public TuningSummary tune(Consumer<String> starting) {
        List<TuningSummary.Finding> findings = new ArrayList<>();
        ResultStatus status = ResultStatus.COMPLETED;
        try {
            for (Knob knob : Knob.all(base)) {
                starting.accept(knob.search().name());
                findings.add(confirm(knob, search(knob)));
            }
        } catch (CancellationException e) {
            status = ResultStatus.INTERRUPTED;
        }
        TuningSummary.Finding best = findings.stream()
                .filter(TuningSummary.Finding::confirmed)
                .min(Comparator.comparing(
                        finding -> requireNonNull(finding.confirmation().steadyFraction())))
                .orElse(null);
        return new TuningSummary(Version.CURRENT, status, effort.runs(), findings, best);
    }

    public List<TuningSummary.Trial> trials() {
        return List.copyOf(trials);
    }

    private OptionalDouble search(Knob knob) {
        OptionalDouble failing = OptionalDouble.empty();
        for (double value : knob.ladder()) {
            if (meets(knob, value)) {
                return OptionalDouble.of(failing.isPresent() ? narrow(knob, failing.getAsDouble(), value) : value);
            }
            failing = OptionalDouble.of(value);
        }
        return OptionalDouble.empty();
    }

    private double narrow(Knob knob, double failing, double meeting) {
        OptionalDouble middle = knob.between(failing, meeting);
        if (middle.isEmpty()) {
            return meeting;
        }
        double value = middle.getAsDouble();
        return meets(knob, value) ? narrow(knob, failing, value) : narrow(knob, value, meeting);
    }

    private TuningSummary.Finding confirm(Knob knob, OptionalDouble found) {
        OptionalDouble value = found;
        for (int attempt = 1; attempt <= CONFIRMATIONS && value.isPresent(); attempt++) {
            Policy policy = knob.search().policy().apply(value.getAsDouble());
            long seed = base.run().seed() + SEED_STEP;
            // A continuous setting ends up at the edge of what the search could decide, and so needs more runs at once.
            SimulationSummary summary =
                    simulate(policy, seed, (knob.search().whole() ? 1 : CONFIRMATION_FACTOR) * effort.runs());
            if (knob.search().whole() && summary.objective() == Verdict.UNDECIDED) {
                summary = simulate(policy, seed, CONFIRMATION_FACTOR * effort.runs());
            }
            if (summary.objective() == Verdict.MET && (attempt == 1 || meets(knob, value.getAsDouble()))) {
                return new TuningSummary.Finding(knob.search().name(), settings(policy), seed, summary);
            }
            value = knob.retreat(value.getAsDouble());
        }
        String reason = found.isPresent()
                ? "no setting was confirmed on a fresh seed"
                : "no setting was shown to meet the objective";
        return new TuningSummary.Finding(
                knob.search().name(), List.of(), null, SimulationSummary.without(ResultStatus.NONE, reason));
    }

    private boolean meets(Knob knob, double value) {
        Policy policy = knob.search().policy().apply(value);
        long seed = base.run().seed();
        SimulationSummary summary = SCREENING_RUNS.stream()
                .filter(runs -> runs < effort.runs())
                .map(runs -> simulate(policy, seed, runs))
                .filter(screened -> screened.objective() != Verdict.UNDECIDED)
                .findFirst()
                .orElseGet(() -> simulate(policy, seed, effort.runs()));
        if (summary.steadyFraction() != null && summary.worstRatio() != null) {
            trials.add(new TuningSummary.Trial(knob.search().name(), summary.steadyFraction(), summary.worstRatio()));
        }
        return summary.objective() == Verdict.MET;
    }

    private SimulationSummary simulate(Policy policy, long seed, long runs) {
        try {
            policy.prepare(base.design());
        } catch (IllegalArgumentException e) {
            return SimulationSummary.without(ResultStatus.INVALID, String.valueOf(e.getMessage()));
        }
        SimulationSummary summary =
                Simulation.of(base.with(policy, seed), effort.withRuns(runs)).summary();
        if (effort.cancelled().getAsBoolean()) {
            throw new CancellationException();
        }
        return summary;
    }

    private List<String> settings(Policy policy) {
        List<String> settings = new ArrayList<>(TriggerSection.settings(policy));
        if (lengthened) {
            settings.add("run.ticks=" + base.run().ticks());
        }
        return List.copyOf(settings);
    }
}
