package dev.holdoff.loop;

import dev.holdoff.loop.event.Event;
import dev.holdoff.loop.medium.Share;
import dev.holdoff.loop.plant.ActualPlant;
import dev.holdoff.loop.plant.LinearPlant;
import dev.holdoff.loop.plant.OutsidePlant;
import dev.holdoff.loop.plant.TruePlant;
import dev.holdoff.loop.radio.Delay;
import dev.holdoff.loop.radio.ReturnLinks;
import dev.holdoff.model.Design;
import dev.holdoff.model.Plant;
import dev.holdoff.model.analysis.EquivalentLoop;
import dev.holdoff.model.trigger.Policy;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Consumer;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/**
 * All that a scenario says.
 *
 * @param design the loop as its controller and its trigger believe it to be
 * @param plant what really moves the state
 * @param events kept in the order of their ticks; those of one tick stay in the order given
 * @param cost null unless the controller was designed by one
 * @param share null unless the loop is one of a network
 * @param tracking null without integral action; with it, the design's state is the plant's and then the integrators
 * @param load what is added to each input on its way into the plant, or null
 */
public record Experiment(
        Design design,
        TruePlant plant,
        Policy policy,
        RunSettings run,
        List<Event> events,
        @Nullable QuadraticCost cost,
        Remote remote,
        Regulation regulation,
        Labels labels,
        ReturnLinks links,
        @Nullable Share share,
        @Nullable Tracking tracking,
        @Nullable TimeSignal load) {
    public Experiment {
        events = events.stream().sorted(Comparator.comparingLong(Event::tick)).toList();
    }

    /** Returns the published kind of loop: the design's own plant, with the exact state, no delay, no limits and no events. */
    public static Experiment of(Design design, Policy policy, RunSettings run) {
        return new Experiment(
                design,
                new LinearPlant(design.plant()),
                policy,
                run,
                List.of(),
                null,
                Remote.IDEAL,
                Regulation.toZero(design.plant()),
                Labels.of(design.plant()),
                ReturnLinks.IDEAL,
                null,
                null,
                null);
    }

    /** Returns the same loop under another policy and seed. */
    public Experiment with(Policy other, long seed) {
        return edit(draft -> draft.policy = other).withRun(run.with(run.ticks(), seed));
    }

    /** Returns the same loop, run for another number of ticks. */
    public Experiment withTicks(long ticks) {
        return withRun(run.with(ticks, run.seed()));
    }

    public Experiment withDesign(Design other) {
        return edit(draft -> draft.design = other);
    }

    public Experiment withRun(RunSettings other) {
        return edit(draft -> draft.run = other);
    }

    public Experiment withEvents(List<Event> others) {
        return edit(draft -> draft.events = others);
    }

    public Experiment withPlant(TruePlant other) {
        return edit(draft -> draft.plant = other);
    }

    public Experiment withCost(@Nullable QuadraticCost other) {
        return edit(draft -> draft.cost = other);
    }

    public Experiment withRemote(Remote other) {
        return edit(draft -> draft.remote = other);
    }

    public Experiment withRegulation(Regulation other) {
        return edit(draft -> draft.regulation = other);
    }

    public Experiment withLinks(ReturnLinks other) {
        return edit(draft -> draft.links = other);
    }

    public Experiment withLabels(Labels other) {
        return edit(draft -> draft.labels = other);
    }

    public Experiment withShare(@Nullable Share other) {
        return edit(draft -> draft.share = other);
    }

    public Experiment withTracking(@Nullable Tracking other) {
        return edit(draft -> draft.tracking = other);
    }

    public Experiment withLoad(@Nullable TimeSignal other) {
        return edit(draft -> draft.load = other);
    }

    private Experiment edit(Consumer<Draft> change) {
        Draft draft = new Draft();
        change.accept(draft);
        return draft.finish();
    }

    /** A copy of this experiment that can be changed. */
    private final class Draft {
        Design design = design();
        TruePlant plant = plant();
        Policy policy = policy();
        RunSettings run = run();
        List<Event> events = events();

        @Nullable
        QuadraticCost cost = cost();

        Remote remote = remote();
        Regulation regulation = regulation();
        Labels labels = labels();
        ReturnLinks links = links();

        @Nullable
        Share share = share();

        @Nullable
        Tracking tracking = tracking();

        @Nullable
        TimeSignal load = load();

        Experiment finish() {
            return new Experiment(
                    design, plant, policy, run, events, cost, remote, regulation, labels, links, share, tracking, load);
        }
    }

    /** Returns the design's model of the plant alone, without any integrators. The true state has as many entries. */
    public Plant model() {
        return tracking == null ? design.plant() : tracking.plantOf(design.plant());
    }

    /** Returns whether there is a load or integral action, under which no mean size is known exactly. */
    public boolean loadedOrTracking() {
        return load != null || tracking != null;
    }

    /** Returns the number of tracked outputs, each of which has an integrator. */
    public int integrators() {
        return tracking == null ? 0 : tracking.count();
    }

    /** Returns how many numbers a sample and the controller's estimate have. */
    public int sampleLength() {
        return tracking == null ? design.plant().states() : tracking.sampleLength();
    }

    public Set<Long> kickTicks() {
        return events.stream()
                .filter(Event.Kick.class::isInstance)
                .map(Event::tick)
                .collect(Collectors.toUnmodifiableSet());
    }

    /** Returns the changes of set point, in the order of their ticks. */
    public List<Event.SetpointChange> setpointChanges() {
        return events.stream()
                .filter(Event.SetpointChange.class::isInstance)
                .map(Event.SetpointChange.class::cast)
                .toList();
    }

    /** Returns whether the true plant is the design's linear model, with no limit on its input. */
    public boolean linear() {
        return plant instanceof LinearPlant && !regulation.limits().any();
    }

    /** Returns whether falls are counted. A linear loop has none, unless the user has said what one is. */
    public boolean canFall() {
        return !linear() || regulation.failsWhen() != null;
    }

    /**
     * Returns the mean size that no trigger can remove. Limits on the input leave it as it is, but for a plant that is not the linear
     * model none is known, and this is 0.
     */
    public double knownFloor() {
        return plant instanceof LinearPlant ? modelFloor() : 0;
    }

    /** Returns whether the scenario gives the true plant other parameters, matrices or noise than the model's. */
    public boolean wrongModel() {
        return plant instanceof ActualPlant;
    }

    /** Returns the value of each parameter that a run draws for its true plant. */
    public Map<String, Double> drawnIn(long runNumber) {
        Map<String, Double> values = new LinkedHashMap<>();
        plant.drawn()
                .forEach(parameter -> values.put(parameter.name(), parameter.in(run.seed(), Runs.only(runNumber))[0]));
        return values;
    }

    /** Returns whether the true plant is in another program. */
    public boolean outside() {
        return plant instanceof OutsidePlant;
    }

    /** Returns τ, the most ticks that the scenario's delay can take. */
    public int delayTicks() {
        return Math.toIntExact(run.ticksIn(remote.delay().longest()));
    }

    /** Returns the most ticks that a sample can take, with any delay that the scenario's events add. */
    public int longestDelayTicks() {
        return events.stream().anyMatch(Event.AddedDelay.class::isInstance) ? Delay.MAX_TICKS : delayTicks();
    }

    /** Returns whether any sample can be delayed, by the channel or by one of the scenario's events. */
    public boolean delays() {
        return !remote.delay().none() || events.stream().anyMatch(Event.AddedDelay.class::isInstance);
    }

    /** Works out the ideal loop that this one is equivalent to, on which triggers and analysis rest. It is too slow for every tick. */
    public EquivalentLoop equivalent() {
        return remote.equivalent(design, delayTicks());
    }

    /** Returns the floor of the linear model. It is that of the optimal filter, which no other gain can beat. */
    public double modelFloor() {
        return EquivalentLoop.of(design, remote.measurement(), delayTicks()).floor();
    }

    /** Returns how many loops share the medium, which is 1 for a loop by itself. */
    public int loopsOnMedium() {
        return share == null ? 1 : share.loops();
    }

    /** Returns the equivalent loop with its turns on a shared medium, which are what its guard falls back on. */
    public EquivalentLoop scheduled() {
        return share == null || share.turns() == null
                ? equivalent()
                : equivalent().with(share.turns());
    }

    /** Returns the tick on which a run ends, which a stop event can bring forward. */
    public long lastTick() {
        return events.stream()
                .filter(Event.Stop.class::isInstance)
                .mapToLong(Event::tick)
                .reduce(run.ticks(), Math::min);
    }
}
