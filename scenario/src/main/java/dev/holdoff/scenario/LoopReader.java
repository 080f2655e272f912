package dev.holdoff.scenario;

import static java.util.Objects.requireNonNull;
import static java.util.stream.Collectors.groupingBy;
import static java.util.stream.Collectors.toList;

import dev.holdoff.loop.RunSettings;
import dev.holdoff.scenario.section.LoopNames;
import dev.holdoff.scenario.value.Durations;
import dev.holdoff.scenario.value.FormatVersion;
import dev.holdoff.scenario.value.Words;
import dev.holdoff.scenario.yaml.Field;
import dev.holdoff.scenario.yaml.Location;
import dev.holdoff.scenario.yaml.Node;
import dev.holdoff.scenario.yaml.Problems;
import dev.holdoff.scenario.yaml.ScenarioException;
import dev.holdoff.scenario.yaml.Section;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** Resolves the loops of a scenario, each as a scenario of its own. Entries with the same sections are resolved once. */
final class LoopReader {
    private static final int MAX_LINES = 100;

    /** The loops that have the same sections, and the first entry that gives them. */
    private record Kind(LoopEntry entry, List<String> names, Scenario scenario) {
        RunSettings run() {
            return scenario.experiment().run();
        }
    }

    private final Node.Mapping document;
    private final Function<Node.Mapping, Scenario> resolver;
    private final Problems problems = new Problems();
    private final Map<List<Node.Entry>, Kind> kinds = new LinkedHashMap<>();

    LoopReader(Node.Mapping document, Function<Node.Mapping, Scenario> resolver) {
        this.document = document;
        this.resolver = resolver;
    }

    NetworkScenario read() {
        Section root = Section.root(document, problems);
        root.optional("version").read(FormatVersion::read);
        List<LoopEntry> entries = LoopEntry.read(root.optional("loops"));
        problems.throwIfAny();
        resolve(entries);
        requireEqual("period", run -> Durations.format(run.period()));
        requireEqual("clock", run -> Words.of(run.clock()));
        requireEqual("peer_timeout", run -> Durations.format(run.peerTimeout()));
        requireEqual("placement", run -> Words.of(run.placement()));
        problems.throwIfAny();
        long longest = kinds.values().stream()
                .mapToLong(kind -> kind.run().ticks())
                .max()
                .orElseThrow();
        kinds.replaceAll((sections, kind) -> kind.run().ticks() < longest ? lengthened(kind, longest) : kind);
        for (String key : root.keys()) {
            Field section = root.optional(key);
            if (section.given() && !key.equals("run") && entries.stream().allMatch(entry -> entry.has(key))) {
                section.warn("this has no effect, since every loop has its own; a setting reaches one loop's as loops."
                        + entries.get(0).names().get(0) + "." + key);
            }
        }
        Map<String, List<String>> warnings = new LinkedHashMap<>();
        kinds.values().forEach(kind -> kind.scenario.warnings().forEach(line -> note(warnings, line, kind.names)));
        List<NetworkScenario.Copies> copies = entries.stream()
                .map(entry -> new NetworkScenario.Copies(entry, requireNonNull(kinds.get(entry.sections())).scenario))
                .toList();
        return new NetworkScenario(
                copies,
                document,
                Stream.concat(named(warnings), problems.warnings().stream()).toList());
    }

    private void resolve(List<LoopEntry> entries) {
        Map<String, List<String>> errors = new LinkedHashMap<>();
        entries.stream()
                .collect(groupingBy(LoopEntry::sections, LinkedHashMap::new, toList()))
                .forEach((sections, alike) -> {
                    LoopEntry first = alike.get(0);
                    try {
                        kinds.put(
                                sections,
                                new Kind(first, LoopEntry.names(alike), resolver.apply(first.document(document))));
                    } catch (ScenarioException e) {
                        String.valueOf(e.getMessage())
                                .lines()
                                .forEach(line -> note(errors, line, LoopEntry.names(alike)));
                    }
                });
        if (!errors.isEmpty()) {
            throw new ScenarioException(named(errors).collect(Collectors.joining("\n")));
        }
    }

    private static void note(Map<String, List<String>> messages, String line, List<String> names) {
        messages.computeIfAbsent(line, unused -> new ArrayList<>()).addAll(names);
    }

    /** A message about a shared section stands once, with all the loops that it is about. */
    private static Stream<String> named(Map<String, List<String>> messages) {
        Stream<String> lines = messages.entrySet().stream()
                .limit(MAX_LINES)
                .map(each -> each.getKey() + " (" + LoopNames.describe(each.getValue()) + ")");
        int more = messages.size() - MAX_LINES;
        return more > 0 ? Stream.concat(lines, Stream.of("and " + more + " more")) : lines;
    }

    /** The loops share a clock. */
    private void requireEqual(String key, Function<RunSettings, String> value) {
        Kind first = kinds.values().iterator().next();
        String expected = value.apply(first.run());
        for (Kind kind : kinds.values()) {
            String found = value.apply(kind.run());
            if (!found.equals(expected)) {
                String text = "loop " + kind.names.get(0) + " has " + found + " and loop " + first.names.get(0)
                        + " has " + expected + ", but loops on one medium must have the same; give it once, at the top";
                problems.add(kind.entry.where(), "run." + key, text);
            }
        }
    }

    /** A loop that is over leaves the medium to the others and flatters their figures, so one without a length takes the longest. */
    private Kind lengthened(Kind kind, long longest) {
        Location where = kind.entry.where();
        if (kind.scenario.ticksGiven()) {
            String text = "from tick " + kind.run().ticks() + " of " + longest + " the others have the medium without ";
            problems.warn(where, "run.ticks", text + LoopNames.describe(kind.names));
            return kind;
        }
        Setting setting = new Setting(where, List.of("run", "ticks"), new Node.Scalar(where, Long.toString(longest)));
        return new Kind(
                kind.entry, kind.names, resolver.apply(setting.applyTo(kind.entry.document(document), Path.of(""))));
    }
}
