package dev.holdoff.scenario.section;

import static dev.holdoff.scenario.yaml.Checked.attempt;

import dev.holdoff.loop.radio.Delay;
import dev.holdoff.model.Channel;
import dev.holdoff.model.ChannelModels;
import dev.holdoff.model.Matrix;
import dev.holdoff.scenario.arrays.MatrixFiles;
import dev.holdoff.scenario.value.FormatVersion;
import dev.holdoff.scenario.value.Numerals;
import dev.holdoff.scenario.yaml.BadValue;
import dev.holdoff.scenario.yaml.Checked;
import dev.holdoff.scenario.yaml.Field;
import dev.holdoff.scenario.yaml.Limits;
import dev.holdoff.scenario.yaml.NamedFile;
import dev.holdoff.scenario.yaml.Node;
import dev.holdoff.scenario.yaml.Problems;
import dev.holdoff.scenario.yaml.ScenarioException;
import dev.holdoff.scenario.yaml.Section;
import dev.holdoff.scenario.yaml.YamlFile;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** The section {@code channel} in any of its forms, each of which expands to the same three arrays. */
public final class NamedChannels {
    public static final List<String> NAMES = List.of("bernoulli", "gilbert_elliott", "netem", "battery", "file");

    private NamedChannels() {}

    /** Reads the section. A file is looked for in the folder, which is null inside a channel file. */
    public static Link read(Section keys, @Nullable Path folder) {
        Checked<Link> read = attempt(() -> withoutFeedbackKey(keys, folder));
        Field key = keys.optional(FeedbackKey.NAME);
        Link link = read.get();
        if (!key.given()) {
            return link;
        }
        Matrix feedback = FeedbackKey.read(key, link.channel().states());
        boolean exact = feedback.equals(Matrix.identity(link.channel().states()));
        return new Link(link.channel(), link.delay(), link.queueLimit(), link.interval(), exact ? null : feedback);
    }

    static Link withoutFeedbackKey(Section keys, @Nullable Path folder) {
        Checked<Link> form = attempt(() -> form(keys, folder));
        Checked<Delay> delay =
                attempt(() -> DelayKeys.read(keys, form.map(Link::delay).orElse(Delay.NONE)));
        Duration interval = keys.optional("interval")
                .read(Link.INTERVAL, form.map(Link::interval).value())
                .value();
        return new Link(
                form.get().channel(),
                delay.get(),
                form.get().queueLimit(),
                interval,
                form.get().feedback());
    }

    /** Returns the delay that one entry of the section brings along. What is wrong with the entry is passed over. */
    public static Delay delayOf(Node.Entry form, Path folder) {
        Section alone = Section.root(new Node.Mapping(form.where(), List.of(form)), new Problems());
        return form.key().equals("netem") || form.key().equals("file")
                ? attempt(() -> form(alone, folder).delay()).orElse(Delay.NONE)
                : Delay.NONE;
    }

    private static Link form(Section keys, @Nullable Path folder) {
        List<String> given = keys.given(Stream.concat(NAMES.stream(), ChannelSection.ARRAY_KEYS.stream())
                .toList());
        Field initialKey = keys.optional("initial_state");
        if (given.isEmpty()) {
            throw keys.refuse("give one of " + String.join(", ", NAMES) + "; or drop, when_silent and when_sending");
        } else if (!NAMES.contains(given.get(0))) {
            return new Link(ChannelSection.read(keys));
        } else if (given.size() > 1) {
            throw keys.refuse(String.join(" and ", given) + " are given together; keep one form of channel");
        } else if (given.contains("battery")) {
            initialKey.forbid("a battery starts from its initial_charge; give that instead");
        }
        Field key = keys.optional(given.get(0));
        Link link = switch (given.get(0)) {
            case "bernoulli" ->
                new Link(Channel.bernoulli(key.read(Numerals::probability).get()));
            case "gilbert_elliott" ->
                new Link(key.section(NamedChannels::gilbertElliott).get());
            case "netem" -> key.read(node -> Netem.read(key, node)).get();
            case "battery" -> new Link(key.section(NamedChannels::battery).get());
            default -> file(key, folder);
        };
        Channel channel = link.channel();
        int initial = initialKey
                .read(Numerals.count(1, channel.states()), channel.initialState() + 1)
                .get();
        Channel started = new Channel(channel.drop(), channel.whenSilent(), channel.whenSending(), initial - 1);
        return new Link(started, link.delay(), link.queueLimit(), link.interval(), link.feedback());
    }

    private static Channel gilbertElliott(Section keys) {
        Checked<Double> toBad = keys.required("to_bad").read(Numerals::probability);
        Checked<Double> toGood = keys.required("to_good").read(Numerals::probability);
        Checked<Double> dropGood = keys.optional("drop_good").read(Numerals::probability, 0.0);
        Checked<Double> dropBad = keys.optional("drop_bad").read(Numerals::probability, 1.0);
        return ChannelModels.gilbertElliott(toBad.get(), toGood.get(), dropGood.get(), dropBad.get());
    }

    private static Channel battery(Section keys) {
        int most = Limits.MAX_CHANNEL_STATES - 1;
        Checked<Integer> capacity = keys.required("capacity").read(Numerals.count(1, most));
        Checked<Integer> cost = keys.required("cost").read(Numerals.count(0, capacity.orElse(most)));
        Checked<Double> harvest = keys.required("harvest")
                .read(Numerals.real(mean -> mean >= 0 && mean <= 1e6, "a mean harvest from 0 to 1e6"));
        Checked<Integer> charge = keys.optional("initial_charge").read(Numerals.count(0, capacity.orElse(most)), 0);
        return ChannelModels.battery(capacity.get(), cost.get(), harvest.get(), charge.get());
    }

    private static Link file(Field key, @Nullable Path folder) {
        if (folder == null) {
            throw key.refuse("a channel file cannot name another file");
        }
        Section root = Section.root(
                key.read(node -> document(node, folder, key.problems())).get(), key.problems());
        root.optional("version").read(FormatVersion::read);
        if (root.optional("channel").given()) {
            return root.optional("channel").section(keys -> read(keys, null)).get();
        }
        Checked<Link> bare = attempt(() -> read(root, null));
        root.reportUnknownKeys();
        return bare.get();
    }

    private static Node.Mapping document(Node node, Path folder, Problems problems) {
        Path file = NamedFile.path(node, folder, "channel.yaml");
        Node.Mapping document;
        try {
            document = YamlFile.read(file);
        } catch (ScenarioException e) {
            throw new BadValue(node, e.getMessage());
        }
        return new MatrixFiles().inline(document, file.resolveSibling(""), problems);
    }
}
