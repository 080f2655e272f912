package dev.holdoff.scenario;

import dev.holdoff.scenario.section.LoopNames;
import dev.holdoff.scenario.yaml.BadValue;
import dev.holdoff.scenario.yaml.Echo;
import dev.holdoff.scenario.yaml.Field;
import dev.holdoff.scenario.yaml.Location;
import dev.holdoff.scenario.yaml.Node;
import dev.holdoff.scenario.yaml.Problems;
import dev.holdoff.scenario.yaml.Section;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;

/** Applies a setting {@code loops.LOOP.key.path=value}. An entry's name stands for all its copies; any other name, or a number, for one. */
final class LoopSetting {
    private LoopSetting() {}

    static Node.Mapping apply(Setting setting, Node.Mapping document, Path folder) {
        Location where = setting.where();
        if (setting.path().size() == 2) {
            throw where.refuse("name a loop and a key in it, such as loops.2.trigger.policy=always");
        }
        Problems problems = new Problems();
        Field loops = Section.root(document, problems).optional("loops");
        List<LoopEntry> entries = LoopEntry.read(loops);
        problems.throwIfAny();
        if (!loops.given()) {
            throw where.refuse("this scenario has no loops; set their number first, as in loops=3");
        }
        String typed = setting.path().get(1);
        Setting inside =
                new Setting(where, setting.path().subList(2, setting.path().size()), setting.value());

        int target;
        try {
            // A name goes before a number here, since a key's path cannot have quotes.
            target = LoopNames.find(new Node.Scalar(where, typed, true, false), LoopEntry.names(entries));
        } catch (BadValue e) {
            throw where.refuse(String.valueOf(e.getMessage()));
        }

        boolean allCopies = inside.path().get(0).equals("copies");
        List<Node> items = entries.stream()
                .flatMap(entry -> !entry.holds(target) || allCopies || typed.equals(entry.name())
                        ? Stream.of(entry)
                        : entry.split())
                .map(entry -> entry.holds(target) ? change(entry, inside, document, folder) : node(entry))
                .toList();
        return new Setting(loops.where(), List.of("loops"), new Node.Sequence(loops.where(), items, false))
                .applyTo(document, folder);
    }

    /** A loop that lacks the section starts from a copy of the shared one. */
    private static Node change(LoopEntry entry, Setting setting, Node.Mapping document, Path folder) {
        String section = setting.path().get(0);
        boolean copied = !entry.has(section) && !section.equals("run");
        if (LoopEntry.OF_ALL.contains(section)) {
            throw setting.where().refuse(Echo.quoted(section) + " is for all loops, and no key of one");
        }
        List<Node.Entry> keys = new ArrayList<>(node(entry).entries());
        keys.addAll(
                document.filter(each -> copied && each.key().equals(section)).entries());
        return setting.applyTo(new Node.Mapping(entry.where(), keys), folder);
    }

    private static Node.Mapping node(LoopEntry entry) {
        Location where = entry.where();
        List<Node.Entry> keys = new ArrayList<>(entry.sections());
        if (entry.name() != null) {
            keys.add(new Node.Entry(where, "name", new Node.Scalar(where, entry.name(), true, false)));
        }
        keys.add(new Node.Entry(where, "copies", new Node.Scalar(where, Integer.toString(entry.copies()))));
        return new Node.Mapping(where, List.copyOf(keys));
    }
}
