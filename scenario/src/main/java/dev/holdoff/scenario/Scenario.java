package dev.holdoff.scenario;

import static dev.holdoff.scenario.yaml.Checked.attempt;

import dev.holdoff.loop.Experiment;
import dev.holdoff.loop.Regulation;
import dev.holdoff.loop.Remote;
import dev.holdoff.loop.RunSettings;
import dev.holdoff.loop.Tracking;
import dev.holdoff.loop.event.Event;
import dev.holdoff.loop.medium.Network;
import dev.holdoff.loop.medium.Share;
import dev.holdoff.loop.plant.OutsidePlant;
import dev.holdoff.loop.radio.ReturnLinks;
import dev.holdoff.model.Design;
import dev.holdoff.model.Plant;
import dev.holdoff.model.Turns;
import dev.holdoff.model.analysis.EquivalentLoop;
import dev.holdoff.model.trigger.Policy;
import dev.holdoff.scenario.arrays.MatrixFiles;
import dev.holdoff.scenario.plugin.Plugins;
import dev.holdoff.scenario.section.ActuatorChannel;
import dev.holdoff.scenario.section.Choices;
import dev.holdoff.scenario.section.ControllerSection;
import dev.holdoff.scenario.section.DelayLimits;
import dev.holdoff.scenario.section.Drawing;
import dev.holdoff.scenario.section.Events;
import dev.holdoff.scenario.section.Formulas;
import dev.holdoff.scenario.section.Link;
import dev.holdoff.scenario.section.NamedChannels;
import dev.holdoff.scenario.section.ObjectiveSection;
import dev.holdoff.scenario.section.PlantNames;
import dev.holdoff.scenario.section.PlantSection;
import dev.holdoff.scenario.section.RunLength;
import dev.holdoff.scenario.section.RunSection;
import dev.holdoff.scenario.section.TrackingKeys;
import dev.holdoff.scenario.section.TriggerSection;
import dev.holdoff.scenario.value.FormatVersion;
import dev.holdoff.scenario.value.ResolvedText;
import dev.holdoff.scenario.yaml.Checked;
import dev.holdoff.scenario.yaml.Echo;
import dev.holdoff.scenario.yaml.Field;
import dev.holdoff.scenario.yaml.Location;
import dev.holdoff.scenario.yaml.Node;
import dev.holdoff.scenario.yaml.Problems;
import dev.holdoff.scenario.yaml.ScenarioException;
import dev.holdoff.scenario.yaml.Section;
import java.nio.file.Path;
import java.time.Duration;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** A checked scenario with every default filled in. It is immutable. */
public final class Scenario implements Resolved {
    private final Experiment experiment;
    private final PlantSection plant;
    private final ObjectiveSection objective;
    private final ControllerSection controller;
    private final TriggerSection trigger;
    private final RunSection run;
    private final Events eventReader;
    private final Choices choices;
    private final Link link;
    private final @Nullable Link toActuator;
    private final Location channelAt;
    private final Location triggerAt;
    private final List<String> warnings;

    /** The values that the resolved scenario holds as they were typed, so that they go on following the others. */
    private final Map<String, String> typed;

    private final IdentityHashMap<Event, String> typedEvents = new IdentityHashMap<>();

    Scenario(Node.Mapping document, Path folder, Plugins plugins, MatrixFiles matrices) {
        Problems problems = new Problems();
        Node.Mapping withFiles = matrices.inline(document, folder, problems);
        Formulas formulas = new Formulas(withFiles);
        Formulas.Inlined inlined = formulas.inline(withFiles, problems);
        Section root = Section.root(inlined.document(), problems);
        root.optional("version").read(FormatVersion::read);
        Checked<RunSection> runRead = root.optional("run").section(RunSection::read);
        Checked<Duration> period = runRead.map(its -> its.settings().period());
        Checked<PlantSection> plantRead =
                root.required("plant").section(keys -> PlantSection.read(keys, period, inlined));
        Checked<Integer> states = plantRead.map(its -> its.plant().states());
        Checked<ObjectiveSection> written = root.optional("objective").section(ObjectiveSection::read);
        Double rate = written.map(ObjectiveSection::rate).value();
        Checked<ControllerSection> controllerRead =
                root.required("controller").section(keys -> ControllerSection.read(keys, plantRead, period, rate));
        // The weight and the trigger cover the integrators too.
        Checked<Tracking> tracked = attempt(
                () -> TrackingKeys.given(withFiles) ? controllerRead.get().tracking() : null);
        Checked<Integer> designStates =
                states.map(n -> tracked.find() == null ? n : n + tracked.get().count());
        Checked<ObjectiveSection> objectiveRead = written.map(its -> its.withStates(designStates.get()));
        Checked<TriggerSection> triggerRead =
                root.optional("trigger").section(keys -> TriggerSection.read(keys, plugins, designStates, period));
        Checked<Link> linkRead = root.required("channel").section(keys -> NamedChannels.read(keys, folder));
        Field actuatorKey = root.optional(ActuatorChannel.NAME);
        toActuator = actuatorKey.given()
                ? actuatorKey
                        .section(keys -> ActuatorChannel.read(keys, folder))
                        .value()
                : null;
        int channelStates = linkRead.map(its -> its.channel().states()).orElse(0);
        Checked<Events> withPlant = plantRead.map(its -> {
            int sampleLength = tracked.map(Tracking::sampleLength).orElse(states.get());
            DelayLimits.check(
                    root.optional("channel"),
                    linkRead.get(),
                    runRead.get(),
                    sampleLength,
                    its.plant().inputs());
            Duration room =
                    DelayLimits.room(linkRead.get().delay(), runRead.get().settings());
            return new Events(states.get(), channelStates, room, its, formulas);
        });
        eventReader = withPlant.orElse(new Events(states.orElse(0), channelStates));
        List<Event> events = eventReader.read(root.optional("events"));
        // These are read by LoopReader, and are named here for the advice on a misspelt key.
        root.optional("loops");
        root.optional("medium");
        root.reportUnknownKeys();
        problems.throwIfAny();

        typed = inlined.typed();
        inlined.typedEvents().forEach((index, text) -> typedEvents.put(events.get(index), text));
        plant = plantRead.get();
        objective = objectiveRead.get();
        controller = controllerRead.get();
        trigger = triggerRead.get();
        run = runRead.get();
        link = linkRead.get();
        link.warnOfAnotherPeriod(root.optional("channel"), period.get());
        if (toActuator != null) {
            toActuator.warnOfAnotherPeriod(actuatorKey, period.get());
        }
        Tracking tracking = controller.tracking();
        channelAt = root.optional("channel").where();
        Remote remote = new Remote(plant.measurement(), link.delay(), controller.compensation(), plant.ownFilter());
        Plant model = controller.setpoint().around(plant.plant());
        Plant designed = tracking == null ? model : tracking.augment(model);
        Checked<ObjectiveSection.Completed> whole = attempt(() -> objective.complete(
                designed, controller.law().feedback(), link.channel(), each -> equivalent(each, remote)));
        problems.throwIfAny();
        ObjectiveSection.Completed completed = whole.get();
        Design design = completed.design();
        EquivalentLoop loop = equivalent(design, remote);
        RunLength length =
                objective.chooses() && !run.ticksGiven() ? RunLength.of(loop, controller.setpoint(), events) : null;
        if (length != null && tracking != null && plant.load() != null) {
            length = length.learning(design);
        }
        RunSettings settings = length == null
                ? run.settings()
                : run.settings().with(length.ticks(), run.settings().seed());
        Events.warnIfTooLate(root.optional("events"), events, settings.ticks());
        choices = new Choices(
                objective.rate() == null,
                objective.choosesWeight(),
                completed.basis(),
                length == null ? null : length.reason());
        experiment = Experiment.of(design, trigger.policy(), settings)
                .withPlant(plant.truePlant())
                .withLabels(plant.labels())
                .withEvents(events)
                .withCost(controller.law().cost())
                .withTracking(tracking)
                .withLoad(plant.load())
                .withRemote(remote)
                .withLinks(new ReturnLinks(link.feedback(), toActuator == null ? null : toActuator.channel()))
                .withRegulation(new Regulation(controller.setpoint(), plant.limits(), plant.failsWhen()));
        triggerAt = root.optional("trigger").where();
        warnings = problems.warnings();
    }

    private Scenario(Scenario alone, Experiment shared) {
        experiment = shared;
        plant = alone.plant;
        objective = alone.objective;
        controller = alone.controller;
        trigger = alone.trigger;
        run = alone.run;
        eventReader = alone.eventReader;
        choices = alone.choices;
        link = alone.link;
        toActuator = alone.toActuator;
        channelAt = alone.channelAt;
        triggerAt = alone.triggerAt;
        warnings = alone.warnings;
        typed = alone.typed;
        typedEvents.putAll(alone.typedEvents);
    }

    /** Returns this loop as one of a network, whose experiment differs only in its seed and its share. */
    Scenario as(Experiment shared) {
        return new Scenario(this, shared);
    }

    boolean ticksGiven() {
        return run.ticksGiven();
    }

    private EquivalentLoop equivalent(Design design, Remote remote) {
        try {
            return remote.equivalent(
                    design,
                    Math.toIntExact(run.settings().ticksIn(remote.delay().longest())));
        } catch (IllegalArgumentException e) {
            throw channelAt.refuse("channel.delay", e.getMessage() + "; shorten it");
        }
    }

    public Experiment experiment() {
        return experiment;
    }

    @Override
    public List<Scenario> loops() {
        return List.of(this);
    }

    @Override
    public Network network() {
        return Network.alone(experiment);
    }

    /** Returns the experiment with the program at an address as its true plant. */
    public Experiment withOutsidePlant(String address) {
        return experiment.withPlant(new OutsidePlant(address, plant.plant().initialState()));
    }

    /** Returns which parts of the objective, and whether the run's length, were chosen rather than given. */
    public Choices choices() {
        return choices;
    }

    public Map<String, Double> pluginParameters() {
        return trigger.parameters();
    }

    public PlantNames names() {
        return plant.names();
    }

    /** Returns the reader of further events for this scenario. */
    public Events eventReader() {
        return eventReader;
    }

    public Drawing drawing() {
        return plant.drawing();
    }

    /** Returns what was accepted but deserves a look, each as {@code file:line: key: text}. */
    @Override
    public List<String> warnings() {
        return warnings;
    }

    /** Returns the scenario as resolved. Reading it gives the same experiment, bit for bit. */
    @Override
    public String toYaml() {
        return toYaml(List.of());
    }

    /** Spells some of its events as {@code --set} takes them, with their formulas and names as they were typed. */
    public String inOneLine(List<Event> events) {
        return ResolvedText.bracketed(events.stream()
                .map(event -> eventReader.asTyped(event, typedEvents))
                .toList());
    }

    /** Returns the scenario as resolved, with more events after its own. */
    public String toYaml(List<Event> moreEvents) {
        Share share = experiment.share();
        String caution = share == null || (share.loops() == 1 && Turns.EVERY_TICK.equals(share.turns()))
                ? ""
                : "# Loop " + share.name()
                        + " by itself, on its own noise. The results beside this file were made on the shared medium:\n"
                        + "# to repeat them, use ../../scenario.yaml.\n";
        return caution + resolved(moreEvents);
    }

    @Override
    public Map<String, Long> digests() {
        return resolved(List.of()).digests();
    }

    private ResolvedText resolved(List<Event> moreEvents) {
        Design design = experiment.design();
        ResolvedText yaml = new ResolvedText(typed);
        plant.write(yaml.section("plant"));
        controller.write(yaml.section("controller"), plant);
        objective.write(yaml.section("objective"), design.objective());
        trigger.write(yaml.section("trigger"));
        link.write(yaml.section("channel"));
        if (toActuator != null) {
            toActuator.write(yaml.section(ActuatorChannel.NAME));
        }
        run.write(yaml.section("run"), experiment.run());
        List<Event> events =
                Stream.concat(experiment.events().stream(), moreEvents.stream()).toList();
        if (!events.isEmpty()) {
            yaml.section("events");
            events.forEach(event -> yaml.line("- " + eventReader.asTyped(event, typedEvents)));
        }
        return yaml;
    }

    /**
     * Checks what running needs beyond a well-formed scenario.
     *
     * @throws ScenarioException if the channel is too lossy for the look-ahead trigger, or the trigger cannot be set up
     */
    @Override
    public void requireRunnable() {
        Design design = experiment.design();
        if (experiment.policy().unwrapped() instanceof Policy.Lookahead && !design.lookaheadExists()) {
            throw tooLossy(design.growth(), design.channel().spectralRadius());
        }
        try {
            experiment.policy().prepare(experiment.scheduled());
        } catch (IllegalArgumentException e) {
            throw triggerAt.refuse("trigger", String.valueOf(e.getMessage()));
        }
    }

    /**
     * Checks that some trigger can keep the second moment bounded, whichever the scenario names.
     *
     * @throws ScenarioException if the channel is too lossy for the plant
     */
    public void requireMeanSquareStable() {
        Design design = experiment.design();
        if (!design.meanSquareStable()) {
            throw tooLossy(design.growth(), design.channel().spectralRadius());
        }
    }

    private ScenarioException tooLossy(double growth, double radius) {
        if (growth == 1) {
            return channelAt.refuse(
                    "channel",
                    "this channel is too lossy for the look-ahead trigger: ρ(K) = 1, so it can drop every packet for ever; any other trigger.policy can be run and simulated");
        }
        String a = experiment.design().plant().states() == 1 ? "a²" : "ρ(A)²";
        return channelAt.refuse(
                "channel",
                "this channel is too lossy for this plant: " + a + " = " + Echo.rounded(growth)
                        + " and ρ(K) = " + Echo.rounded(radius) + " give " + a + "ρ(K) = "
                        + Echo.rounded(growth * radius)
                        + ", which must be below 1; lower the drop probabilities or |a|");
    }
}
