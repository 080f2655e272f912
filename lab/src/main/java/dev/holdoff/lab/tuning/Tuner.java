package dev.holdoff.lab.tuning;

import dev.holdoff.lab.simulation.Effort;
import dev.holdoff.lab.simulation.MonteCarlo;
import dev.holdoff.lab.simulation.Settling;
import dev.holdoff.lab.simulation.Simulation;
import dev.holdoff.lab.simulation.SimulationSummary;
import dev.holdoff.lab.simulation.Verdict;
import dev.holdoff.lab.tuning.TuningSummary.Finding;
import dev.holdoff.loop.Experiment;
import dev.holdoff.loop.event.Event;
import dev.holdoff.loop.plugin.TriggerException;
import dev.holdoff.model.trigger.Policy;
import dev.holdoff.model.trigger.ValuePolicy;
import dev.holdoff.results.BadInputException;
import dev.holdoff.results.Numbers;
import dev.holdoff.results.ResultStatus;
import dev.holdoff.scenario.Scenario;
import dev.holdoff.scenario.ScenarioSource;
import dev.holdoff.scenario.plugin.Plugins;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.concurrent.CancellationException;
import java.util.function.BiFunction;
import java.util.function.Consumer;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * Finds a setting for each policy, and confirms it on a seed that the search never saw. All policies meet the same seeds and the
 * same rules, so two that send alike are judged alike.
 */
public final class Tuner {
    private static final int CONFIRMATION_FACTOR = 3;
    private static final int CONFIRMATIONS = 3;
    private static final String NONE_MET = "no setting was shown to meet the objective";

    /** Enough runs to see that constant sending misses the objective after a kick. */
    private static final long KICK_RUNS = 1000;

    private final Scenario scenario;
    private final Experiment base;
    private final boolean withoutKicks;
    private final boolean lengthened;
    private final Effort effort;
    private final Plugins plugins;
    private final Trials trials;

    private final List<String> cautions = new ArrayList<>();
    private List<Knob> gallery = List.of();
    private @Nullable KeyRange range;

    /**
     * Prepares to tune a scenario, whose run is lengthened if it is too short to settle.
     *
     * @param plugins those loaded. A policy whose name one of them has is left out, since no setting could choose it.
     * @throws BadInputException if the run cannot be made long enough
     */
    public Tuner(Scenario scenario, Effort effort, Plugins plugins) {
        this.scenario = scenario;
        Experiment given = scenario.experiment();
        this.plugins = plugins.loadedOnly();
        long needed = Settling.ticksNeeded(given);
        lengthened = needed > given.run().ticks();
        Experiment whole = lengthened ? given.withTicks(needed) : given;
        this.effort = effort;
        String needs = "tuning needs runs that settle, which takes " + Numbers.count(needed) + " ticks here, but ";
        if (needed > MonteCarlo.MAX_TICKS) {
            throw new BadInputException(needs + "a simulation takes at most " + Numbers.count(MonteCarlo.MAX_TICKS)
                    + "; lower objective.rate, or start nearer to the bound");
        }
        if (!Settling.settles(whole)) {
            throw new BadInputException(needs + "an event stops the run on tick " + whole.lastTick() + "; remove it");
        }
        MonteCarlo.ticks(whole);
        withoutKicks = kicksDefeatEveryTrigger(whole, effort);
        base = withoutKicks
                ? whole.withEvents(whole.events().stream()
                        .filter(event -> !(event instanceof Event.Kick))
                        .toList())
                : whole;
        trials = new Trials(base, effort);
    }

    /** The envelope makes no room for a kick, and no trigger can send before one. Constant sending stands for them all. */
    private static boolean kicksDefeatEveryTrigger(Experiment experiment, Effort effort) {
        long first = experiment.kickTicks().stream().min(Long::compare).orElse(Long.MAX_VALUE);
        if (first > experiment.lastTick()) {
            return false;
        }
        Experiment always =
                experiment.with(new Policy.Always(), experiment.run().seed());
        Effort pilot = effort.withRuns(Math.max(Trials.LEAST_PILOT_RUNS, Math.min(effort.runs(), KICK_RUNS)));
        SimulationSummary summary = Simulation.of(always, pilot).summary();
        Long worst = summary.worstTick();
        return summary.objective() == Verdict.VIOLATED && (worst == null || worst >= first);
    }

    /** Returns the warning that the scenario's kicks are left out, if they are. */
    public Optional<String> kicksLeftOut() {
        return withoutKicks
                ? Optional.of(
                        "the kicks are left out, here and in the tuned scenarios: after them even constant sending misses"
                                + " the objective, whose envelope makes no room for a kick. Smaller kicks, or a larger objective.bound, keep them in")
                : Optional.empty();
    }

    /** Adds the rules of the gallery to the policies that are tuned. */
    public void addGallery() {
        gallery = Gallery.searches(base).stream()
                .map(search -> Knob.of(search, base))
                .toList();
    }

    /**
     * Adds a search over a key.
     *
     * @param source that of the scenario that is tuned
     * @throws ScenarioException if it refuses an end of the range
     * @throws BadInputException if the key has no effect
     */
    public void add(Over over, ScenarioSource source) {
        range = new KeyRange(over, source.with(adjustments()));
        if (range.changesObjective()) {
            cautions.add(over.key() + " changes the objective, so its row cannot be compared with the others."
                    + " An objective that is chosen for you follows the design; give its rate, bound and weight");
        }
    }

    /** Returns what deserves a look in the search over a key, once it has been tuned. */
    public List<String> cautions() {
        return List.copyOf(cautions);
    }

    /** Returns the experiment that is tuned. */
    public Experiment experiment() {
        return base;
    }

    /** Tunes every policy, or as many as there is time for before it is cancelled. {@code starting} hears each name. */
    public TuningSummary tune(Consumer<String> starting) {
        List<Knob> plain = Knob.all(base);
        Knob value = plain.stream()
                .filter(knob -> knob.anyPolicy().unwrapped() instanceof ValuePolicy)
                .findFirst()
                .orElseThrow();
        List<Knob> knobs = Stream.of(plain, List.of(value.underGuard()), gallery)
                .flatMap(List::stream)
                .toList();
        Map<Dial, Finding> findings = new HashMap<>();
        ResultStatus status = ResultStatus.COMPLETED;
        try {
            if (range != null) {
                starting.accept(range.name());
                findings.put(range, tune(range));
            }
            double leader = 1;
            // The likely winner goes first, so that little is spent on those that cannot beat it.
            for (Knob knob : knobs.stream()
                    .sorted(Comparator.comparing(each -> !each.equals(value)))
                    .toList()) {
                starting.accept(knob.name());
                Finding finding = tune(knob, value, leader);
                findings.put(knob, finding);
                leader = finding.confirmed() ? Math.min(leader, finding.fraction()) : leader;
            }
        } catch (CancellationException e) {
            status = ResultStatus.INTERRUPTED;
        }
        return TuningSummary.of(
                status,
                effort.runs(),
                Stream.<Dial>concat(knobs.stream(), Stream.ofNullable(range))
                        .flatMap(dial -> Stream.ofNullable(findings.get(dial)))
                        .toList());
    }

    /** Returns the settings that were simulated. */
    public List<TuningSummary.Trial> trials() {
        return trials.tried();
    }

    private Finding tune(Knob knob, Knob value, double leader) {
        Policy any = knob.anyPolicy();
        if (plugins.find(any.name()) != null) {
            return none(knob, "not tuned, since a loaded plugin has the name " + any.name());
        }
        if (any.safeguards().guard()) {
            try {
                any.prepare(base.equivalent());
            } catch (IllegalArgumentException refusal) {
                return none(knob, String.valueOf(refusal.getMessage()));
            }
        }
        Finder finder = new Finder(trials);
        Optional<Finder.Found> found =
                knob.safeguards().guard() ? finder.findUnderGuard(value) : finder.find(knob, leader);
        return found.isPresent() ? confirm(knob, found.get(), knob::retreat) : none(knob, NONE_MET);
    }

    private Finding tune(KeyRange keys) {
        Optional<RangeFinder.Found> found = new RangeFinder(trials, keys).find();
        Over over = keys.over();
        Map<Double, Trials.Pilot> pilots = trials.pilots(keys);
        for (Map.Entry<Double, Trials.Pilot> pilot : pilots.entrySet()) {
            SimulationSummary summary = pilot.getValue().summary();
            if (summary.status() == ResultStatus.FAILED || summary.status() == ResultStatus.INVALID) {
                String reason = "with " + over.setting(pilot.getKey()) + ", " + summary.reason();
                if (pilots.values().stream().allMatch(each -> each.summary().status() == ResultStatus.FAILED)) {
                    throw new TriggerException(reason);
                }
                cautions.add("values that could not be simulated were passed over: " + reason);
                break;
            }
        }
        if (found.isEmpty()) {
            return none(keys, NONE_MET);
        }
        RangeFinder.Found best = found.get();
        if (best.value() == over.low() || best.value() == over.high()) {
            cautions.add(over.setting(best.value()) + " is at an end of its range, and a wider one may send less");
        }
        return confirm(
                keys,
                new Finder.Found(best.value(), best.atEdge()),
                (value, failures) -> keys.moved(value, best.generous() * (1 - Knob.retreatFactor(failures))));
    }

    private Finding confirm(Dial dial, Finder.Found found, BiFunction<Double, Integer, OptionalDouble> retreat) {
        OptionalDouble next = OptionalDouble.of(found.value());
        for (int attempt = 1; attempt <= CONFIRMATIONS && next.isPresent(); attempt++) {
            double value = next.getAsDouble();
            boolean proved = trials.proved(dial, value);
            boolean atEdge = found.atEdge();
            long runs = trials.runs(dial);
            SimulationSummary summary = trials.confirm(dial, value, (atEdge ? CONFIRMATION_FACTOR : 1) * runs);
            if (!atEdge && summary.objective() == Verdict.UNDECIDED && trials.affordable(dial)) {
                summary = trials.confirm(dial, value, CONFIRMATION_FACTOR * runs);
            }
            // A proof leaves nothing to retreat from, so its runs are reported whatever they say.
            if (proved
                    || (summary.objective() == Verdict.MET
                            && (attempt == 1 || trials.judge(dial, value, runs).passes()))) {
                List<String> settings = Stream.concat(dial.settings(base, value).stream(), adjustments().stream())
                        .toList();
                return new Finding(dial.name(), settings, trials.freshSeed(), proved, summary);
            }
            next = retreat.apply(value, attempt);
        }
        return none(dial, "no setting was confirmed on a fresh seed");
    }

    private static Finding none(Dial dial, String reason) {
        return new Finding(dial.name(), List.of(), null, false, SimulationSummary.without(ResultStatus.NONE, reason));
    }

    /** Returns the settings that make the given scenario the one that is tuned. */
    private List<String> adjustments() {
        List<String> settings = new ArrayList<>();
        if (withoutKicks) {
            settings.add("events=" + scenario.inOneLine(base.events()));
        }
        // A chosen length follows the events.
        if (lengthened || withoutKicks) {
            settings.add("run.ticks=" + base.run().ticks());
        }
        return List.copyOf(settings);
    }
}
