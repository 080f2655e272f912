package dev.holdoff.scenario;

import dev.holdoff.loop.medium.Network;
import dev.holdoff.scenario.value.Numerals;
import dev.holdoff.scenario.yaml.BadValue;
import dev.holdoff.scenario.yaml.Echo;
import dev.holdoff.scenario.yaml.Field;
import dev.holdoff.scenario.yaml.Location;
import dev.holdoff.scenario.yaml.Node;
import dev.holdoff.scenario.yaml.Problems;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * One entry of {@code loops}: some copies of a loop.
 *
 * @param name null if its loops go by their numbers
 * @param first the index of its first loop among all
 * @param sections those that it has in place of the scenario's
 */
record LoopEntry(Location where, @Nullable String name, int first, int copies, List<Node.Entry> sections) {
    /** The keys of a scenario that are no loop's. */
    static final Set<String> OF_ALL = Set.of("version", "loops", "medium");

    private static final Pattern NAME = Pattern.compile("[A-Za-z0-9_][A-Za-z0-9_-]{0,39}");
    private static final Pattern RESERVED = Pattern.compile("(?i)con|prn|aux|nul|(com|lpt)\\d");

    /** Reads the key {@code loops}, which is one loop if it is absent. What is wrong is reported. */
    static List<LoopEntry> read(Field loops) {
        if (!(loops.value() instanceof Node.Sequence list)) {
            int copies = loops.read(LoopEntry::numberOfLoops).orElse(1);
            return List.of(new LoopEntry(loops.where(), null, 0, copies, List.of()));
        }
        if (list.items().isEmpty()) {
            loops.problem("this list is empty; give at least one loop");
        }
        List<LoopEntry> entries = new ArrayList<>();
        int count = 0;
        for (Node item : list.items()) {
            LoopEntry entry = read(item, loops, count);
            entries.add(entry);
            count += entry.copies;
            if (count > Network.MAX_LOOPS) {
                throw item.where().refuse("loops", "this passes the limit of " + Network.MAX_LOOPS + " loops");
            }
        }
        reportRepeatedNames(entries, loops.problems());
        return entries;
    }

    private static int numberOfLoops(Node node) {
        if (node instanceof Node.Mapping) {
            throw BadValue.expected("a number of copies, or a list with a dash before each loop", node);
        }
        return Numerals.count(1, Network.MAX_LOOPS).apply(node);
    }

    private static LoopEntry read(Node item, Field loops, int first) {
        String number = "loops." + (first + 1);
        if (!(item instanceof Node.Mapping mapping)) {
            String text = "expected a loop's keys, such as {name: cart}, but found " + item.describe();
            loops.problems().add(item.where(), number, text);
            return new LoopEntry(item.where(), null, first, 1, List.of());
        }
        String name =
                field(mapping, "name", number, loops).read(LoopEntry::name).value();
        String path = name == null ? number : "loops." + name;
        int copies = field(mapping, "copies", path, loops)
                .read(Numerals.count(1, Network.MAX_LOOPS))
                .orElse(1);
        List<Node.Entry> sections = new ArrayList<>();
        for (Node.Entry entry : mapping.entries()) {
            if (OF_ALL.contains(entry.key())) {
                loops.problems()
                        .add(entry.where(), path + "." + entry.key(), "this key is for all loops; move it to the top");
            } else if (!entry.key().matches("name|copies") && !entry.value().isNull()) {
                sections.add(entry);
            }
        }
        return new LoopEntry(item.where(), name, first, copies, List.copyOf(sections));
    }

    private static Field field(Node.Mapping loop, String key, String path, Field loops) {
        List<Node.Entry> given = loop.filter(entry -> entry.key().equals(key)).entries();
        if (given.size() > 1) {
            loops.problems()
                    .add(given.get(1).where(), path + "." + key, "this key is repeated; start each loop with a dash");
        }
        return new Field(path + "." + key, loop.where(), loop.get(key).orElse(null), false, loops.problems());
    }

    private static String name(Node node) {
        String name = node.shortText();
        if (!NAME.matcher(name).matches()) {
            throw BadValue.expected(
                    "a name that is safe for a folder: up to 40 of A to Z, a to z, 0 to 9, _ and -, and no - first",
                    node);
        }
        if (RESERVED.matcher(name).matches()) {
            throw new BadValue(node, "Windows allows no folder called " + node.describe() + "; choose another name");
        }
        return name;
    }

    static void reportRepeatedNames(List<LoopEntry> entries, Problems problems) {
        Map<String, LoopEntry> seen = new HashMap<>();
        for (LoopEntry loop : entries.stream().flatMap(LoopEntry::split).toList()) {
            String name = loop.names().get(0);
            LoopEntry earlier = seen.putIfAbsent(name.toLowerCase(Locale.ROOT), loop);
            if (earlier != null) {
                String other = earlier.names().get(0);
                String clash = other.equals(name)
                        ? " are both called " + Echo.quoted(name)
                        : " are called " + Echo.quoted(other) + " and " + Echo.quoted(name)
                                + ", which is one folder on Windows and macOS";
                String text = "loops " + (earlier.first + 1) + " and " + (loop.first + 1) + clash + "; rename one";
                problems.add(loop.where, "loops", text);
            }
        }
    }

    static List<String> names(List<LoopEntry> entries) {
        return entries.stream().flatMap(entry -> entry.names().stream()).toList();
    }

    /** Returns the names of its loops. A loop keeps its name, and so its noise, when copies are added. */
    List<String> names() {
        return IntStream.rangeClosed(1, copies)
                .mapToObj(copy -> name == null ? Integer.toString(first + copy) : copy == 1 ? name : name + "-" + copy)
                .toList();
    }

    /** Returns an entry for each of its loops. */
    Stream<LoopEntry> split() {
        List<String> names = names();
        return IntStream.range(0, copies)
                .mapToObj(i -> new LoopEntry(where, name == null ? null : names.get(i), first + i, 1, sections));
    }

    boolean holds(int loop) {
        return loop >= first && loop < first + copies;
    }

    boolean has(String section) {
        return sections.stream().anyMatch(entry -> entry.key().equals(section));
    }

    /** Returns the scenario of this loop by itself. Its own sections replace the shared ones whole, but for {@code run}. */
    Node.Mapping document(Node.Mapping whole) {
        Stream<Node.Entry> shared =
                whole.entries().stream().filter(entry -> !OF_ALL.contains(entry.key()) && !has(entry.key()));
        Stream<Node.Entry> own = sections.stream().map(entry -> entry.key().equals("run") ? run(entry, whole) : entry);
        return new Node.Mapping(
                sections.isEmpty() ? whole.where() : where,
                Stream.concat(shared, own).toList());
    }

    /** The loops share a clock, so a loop's {@code run} changes only the keys that it gives. */
    private static Node.Entry run(Node.Entry own, Node.Mapping whole) {
        if (!(own.value() instanceof Node.Mapping) && !own.value().isBlank()) {
            return own;
        }
        List<Node.Entry> keys = new ArrayList<>(own.value().entries());
        List<String> taken = keys.stream().map(Node.Entry::key).toList();
        whole.get("run")
                .ifPresent(shared -> shared.entries().stream()
                        .filter(key -> !taken.contains(key.key()))
                        .forEach(keys::add));
        return new Node.Entry(own.where(), own.key(), new Node.Mapping(own.where(), List.copyOf(keys)));
    }
}
