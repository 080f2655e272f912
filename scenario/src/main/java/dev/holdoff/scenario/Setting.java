package dev.holdoff.scenario;

import dev.holdoff.scenario.section.ActuatorChannel;
import dev.holdoff.scenario.section.ChannelSection;
import dev.holdoff.scenario.section.ControllerSection;
import dev.holdoff.scenario.section.NamedChannels;
import dev.holdoff.scenario.yaml.Echo;
import dev.holdoff.scenario.yaml.Location;
import dev.holdoff.scenario.yaml.Node;
import dev.holdoff.scenario.yaml.TreeBuilder;
import dev.holdoff.scenario.yaml.YamlSyntax;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Map;

/** One {@code key.path=value} from the command line. */
record Setting(Location where, List<String> path, Node value) {
    /** In each section, the keys of which only one can be given. Setting one, or a key inside it, removes the rest. */
    private static final Map<String, List<String>> ALTERNATIVES = Map.of(
            "controller",
            ControllerSection.FORMS,
            "channel",
            NamedChannels.NAMES,
            ActuatorChannel.NAME,
            NamedChannels.NAMES);

    static Setting parse(String text) {
        Location where = Location.whole("--set " + Echo.shortened(text, 100));
        int equals = text.indexOf('=');
        List<String> path = Arrays.stream(text.substring(0, Math.max(0, equals)).split("\\.", -1))
                .map(String::strip)
                .toList();
        if (path.contains("") || path.size() > TreeBuilder.MAX_NESTING) {
            throw where.refuse("write a setting as key.path=value, such as run.ticks=1000");
        }
        Node value = YamlSyntax.parse(text.substring(equals + 1).strip(), line -> where);
        if (value.isBlank()) {
            throw where.refuse("give a value after the =, or null for the default");
        }
        return new Setting(where, path, value);
    }

    Node.Mapping applyTo(Node.Mapping document, Path folder) {
        return path.size() > 1 && path.get(0).equals("loops")
                ? LoopSetting.apply(this, document, folder)
                : apply(document, 0, folder);
    }

    private Node.Mapping apply(Node.Mapping mapping, int depth, Path folder) {
        String key = path.get(depth);
        boolean last = depth == path.size() - 1;
        List<Node.Entry> entries = new ArrayList<>(mapping.entries());
        if (depth == 1 && !value.isNull()) {
            if (path.get(0).equals("channel") && NamedChannels.NAMES.contains(key)) {
                KeptDelay.settle(entries, new Node.Entry(where, key, value), folder);
            }
            boolean newChannel = NamedChannels.NAMES.contains(key)
                    && (key.equals("file")
                            || entries.stream().noneMatch(entry -> entry.key().equals(key)));
            // The file's initial state and interval are those of the channel that goes.
            entries.removeIf(entry -> excludes(path, entry.key())
                    || (newChannel
                            && List.of("initial_state", "interval").contains(entry.key())
                            && entry.where().line() > 0));
        }
        if (entries.stream().noneMatch(entry -> entry.key().equals(key))) {
            entries.add(new Node.Entry(where, key, new Node.Mapping(where, List.of())));
        }
        // Only the first, so that a key which the file repeats is still reported.
        int at = entries.stream().map(Node.Entry::key).toList().indexOf(key);
        Node.Entry old = entries.get(at);
        entries.set(
                at,
                last
                        ? new Node.Entry(where, key, value)
                        : new Node.Entry(old.where(), key, apply(inside(old), depth + 1, folder)));
        return new Node.Mapping(mapping.where(), List.copyOf(entries));
    }

    private Node.Mapping inside(Node.Entry entry) {
        if (entry.value() instanceof Node.Mapping mapping) {
            return mapping;
        }
        if (entry.value().isBlank() || entry.value().isNull()) {
            return new Node.Mapping(where, List.of());
        }
        throw where.refuse(Echo.quoted(entry.key()) + " holds " + entry.value().describe()
                + " and has no keys; set it as a whole");
    }

    /** Returns whether setting one key removes or overwrites what another has set. */
    static boolean undoes(List<String> later, List<String> earlier) {
        if (later.size() > 2
                && earlier.size() > 2
                && later.get(0).equals("loops")
                && later.subList(0, 2).equals(earlier.subList(0, 2))) {
            return undoes(later.subList(2, later.size()), earlier.subList(2, earlier.size()));
        }
        return Collections.indexOfSubList(earlier, later) == 0
                || (later.size() > 1
                        && earlier.size() > 1
                        && later.get(0).equals(earlier.get(0))
                        && excludes(later, earlier.get(1)));
    }

    private static boolean excludes(List<String> path, String sibling) {
        List<String> alternatives = ALTERNATIVES.getOrDefault(path.get(0), List.of());
        return alternatives.contains(path.get(1))
                && !sibling.equals(path.get(1))
                && (alternatives.contains(sibling) || ChannelSection.ARRAY_KEYS.contains(sibling));
    }
}
