package dev.holdoff.scenario;

import static java.util.Objects.requireNonNull;

import dev.holdoff.model.Channel;
import dev.holdoff.model.Design;
import dev.holdoff.model.Objective;
import dev.holdoff.model.Plant;
import dev.holdoff.model.internal.Event;
import dev.holdoff.model.internal.Experiment;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;

/** A checked scenario with every default filled in. It is immutable. */
public final class Scenario {
    static final int VERSION = 1;

    private final Experiment experiment;
    private final ControllerSection controller;
    private final TriggerSection trigger;
    private final RunSection run;
    private final Location channelAt;
    private final Location triggerAt;
    private final List<String> warnings;

    /** A section's reader returns null only after it has reported a problem. */
    Scenario(Node.Mapping document, Path folder) {
        Problems problems = new Problems();
        Section root = Section.root(document, problems);
        root.optional("version").read(Scenario::version, VERSION);
        Plant plant = root.required("plant").section(PlantSection::read);
        Objective objective = root.required("objective").section(ObjectiveSection::read);
        ControllerSection controllerRead =
                root.required("controller").section(keys -> ControllerSection.read(keys, plant, objective));
        TriggerSection triggerRead = root.optional("trigger").section(TriggerSection::read);
        Channel channel = root.required("channel").section(keys -> NamedChannels.read(keys, folder));
        RunSection runRead = root.optional("run").section(RunSection::read);
        List<Event> events = new Events(plant == null ? 0 : plant.states(), channel == null ? 0 : channel.states())
                .read(
                        root.optional("events"),
                        runRead == null ? Long.MAX_VALUE : runRead.settings().ticks());
        root.reportUnknownKeys();
        problems.throwIfAny();

        controller = requireNonNull(controllerRead);
        trigger = requireNonNull(triggerRead);
        run = requireNonNull(runRead);
        Design design = new Design(
                requireNonNull(plant), controller.feedback(), requireNonNull(objective), requireNonNull(channel));
        experiment = new Experiment(design, trigger.policy(), run.settings(), events);
        channelAt = root.optional("channel").where();
        triggerAt = root.optional("trigger").where();
        warnings = problems.warnings();
    }

    public Experiment experiment() {
        return experiment;
    }

    /** Returns what was accepted but deserves a look, each as {@code file:line: key: text}. */
    public List<String> warnings() {
        return warnings;
    }

    /** Returns the scenario as resolved. Reading it gives the same experiment, bit for bit, and no warning. */
    public String toYaml() {
        return toYaml(List.of());
    }

    /** Returns the scenario as resolved, with more events after its own. */
    public String toYaml(List<Event> moreEvents) {
        Design design = experiment.design();
        YamlText yaml = new YamlText(VERSION);
        PlantSection.write(yaml.section("plant"), design.plant());
        controller.write(yaml.section("controller"));
        ObjectiveSection.write(yaml.section("objective"), design.objective());
        trigger.write(yaml.section("trigger"));
        ChannelSection.write(yaml.section("channel"), design.channel());
        run.write(yaml.section("run"));
        List<Event> events =
                Stream.concat(experiment.events().stream(), moreEvents.stream()).toList();
        if (!events.isEmpty()) {
            Events.write(yaml.section("events"), events);
        }
        return yaml.toString();
    }

    /**
     * Checks what running needs beyond a well-formed scenario.
     *
     * @throws ScenarioException if the channel is too lossy for the plant, or the trigger cannot be set up
     */
    public void requireRunnable() {
        Design design = experiment.design();
        try {
            if (!design.lookaheadExists()) {
                throw tooLossy(design.growth(), design.channel().spectralRadius());
            }
        } catch (IllegalArgumentException e) {
            throw channelAt.refuse("channel", "ρ(K) is unknown: " + e.getMessage());
        }
        try {
            experiment.policy().prepare(design);
        } catch (IllegalArgumentException e) {
            throw triggerAt.refuse("trigger", String.valueOf(e.getMessage()));
        }
    }

    private ScenarioException tooLossy(double growth, double radius) {
        return channelAt.refuse(
                "channel",
                "this channel is too lossy for this plant: a² = " + Echo.rounded(growth)
                        + " and ρ(K) = " + Echo.rounded(radius) + " give a²ρ(K) = " + Echo.rounded(growth * radius)
                        + ", which must be below 1; lower the drop probabilities or |a|");
    }

    static int version(Node node) {
        if (Numbers.real(node) != VERSION) {
            throw BadValue.expected("version " + VERSION + ", the only one that this Holdoff reads", node);
        }
        return VERSION;
    }
}
