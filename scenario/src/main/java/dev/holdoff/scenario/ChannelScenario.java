package dev.holdoff.scenario;

import dev.holdoff.loop.RunSettings;
import dev.holdoff.loop.event.Event;
import dev.holdoff.loop.radio.Delay;
import dev.holdoff.model.Channel;
import dev.holdoff.scenario.arrays.MatrixFiles;
import dev.holdoff.scenario.section.ActuatorChannel;
import dev.holdoff.scenario.section.Events;
import dev.holdoff.scenario.section.Link;
import dev.holdoff.scenario.section.NamedChannels;
import dev.holdoff.scenario.section.RunSection;
import dev.holdoff.scenario.value.FormatVersion;
import dev.holdoff.scenario.value.ResolvedText;
import dev.holdoff.scenario.yaml.Checked;
import dev.holdoff.scenario.yaml.Node;
import dev.holdoff.scenario.yaml.Problems;
import dev.holdoff.scenario.yaml.Section;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.OptionalInt;
import java.util.Set;

/** The part of a scenario that a channel needs by itself. Any other section is passed over. */
public record ChannelScenario(
        Channel channel,
        Delay delay,
        OptionalInt queueLimit,
        RunSettings run,
        List<Event> events,
        List<String> warnings) {
    /** Returns a channel file: what {@code channel: {file: …}} reads, and a whole scenario for the relay. */
    public static String toYaml(Channel channel) {
        return toYaml(new Link(channel));
    }

    /** The same for a channel with a delay. */
    public static String toYaml(Link link) {
        ResolvedText yaml = new ResolvedText(Map.of());
        link.write(yaml.section("channel"));
        return yaml.toString();
    }

    /** Reads it. Only a chain that moves once a period can move at another pace than it was fitted to. */
    public static ChannelScenario read(Node.Mapping document, Path folder, boolean movesByPeriod) {
        Problems problems = new Problems();
        // A channel has no use for the other sections of a whole scenario.
        Set<String> unused = Set.of("plant", "controller", "objective", "trigger", ActuatorChannel.NAME);
        Node.Mapping part = document.filter(entry -> !unused.contains(entry.key()));
        Section root = Section.root(new MatrixFiles().inline(part, folder, problems), problems);
        root.optional("version").read(FormatVersion::read);

        Checked<Link> read = root.required("channel").section(keys -> NamedChannels.read(keys, folder));
        Checked<RunSection> run = root.optional("run").section(RunSection::read);
        List<Event> events =
                new Events(0, read.map(its -> its.channel().states()).orElse(0)).read(root.optional("events"));
        root.reportUnknownKeys();
        problems.throwIfAny();
        Link link = read.get();
        RunSettings settings = run.get().settings();
        if (movesByPeriod) {
            link.warnOfAnotherPeriod(root.optional("channel"), settings.period());
        }
        return new ChannelScenario(
                link.channel(), link.delay(), link.queueLimit(), settings, events, problems.warnings());
    }
}
