package dev.holdoff.scenario;

import static java.util.Objects.requireNonNull;

import dev.holdoff.loop.RunSettings;
import dev.holdoff.scenario.section.LoopNames;
import dev.holdoff.scenario.value.Durations;
import dev.holdoff.scenario.value.FormatVersion;
import dev.holdoff.scenario.value.Words;
import dev.holdoff.scenario.yaml.Field;
import dev.holdoff.scenario.yaml.Node;
import dev.holdoff.scenario.yaml.Problems;
import dev.holdoff.scenario.yaml.ScenarioException;
import dev.holdoff.scenario.yaml.Section;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;

/** Resolves the loops of a scenario, each as a scenario of its own. Entries with the same sections are resolved once. */
final class LoopReader {
    private static final int MAX_LINES = 100;

    private final Node.Mapping document;
    private final Function<Node.Mapping, Scenario> resolver;
    private final Problems problems = new Problems();

    /** For an entry's own sections, the loops that have them. */
    private final Map<List<Node.Entry>, List<String>> names = new LinkedHashMap<>();

    private final Map<List<Node.Entry>, LoopEntry> firsts = new LinkedHashMap<>();
    private final Map<List<Node.Entry>, Scenario> resolved = new HashMap<>();

    LoopReader(Node.Mapping document, Function<Node.Mapping, Scenario> resolver) {
        this.document = document;
        this.resolver = resolver;
    }

    NetworkScenario read() {
        Section root = Section.root(document, problems);
        root.optional("version").read(FormatVersion::read);
        List<LoopEntry> entries = LoopEntry.read(root.optional("loops"));
        problems.throwIfAny();
        int before = 0;
        for (LoopEntry entry : entries) {
            firsts.putIfAbsent(entry.sections(), entry);
            names.computeIfAbsent(entry.sections(), key -> new ArrayList<>()).addAll(entry.names(before));
            before += entry.copies();
        }
        resolveAll();
        requireOneClock();
        lengthenTheShorter();
        warnOfUnusedSections(root, entries);

        Map<String, List<String>> warnings = new LinkedHashMap<>();
        firsts.keySet().forEach(key -> scenario(key).warnings().forEach(line -> note(warnings, line, key)));
        List<String> all = new ArrayList<>(named(warnings));
        all.addAll(problems.warnings());
        return new NetworkScenario(
                entries.stream()
                        .map(entry -> new NetworkScenario.Copies(entry, scenario(entry.sections())))
                        .toList(),
                root.optional("medium"),
                all);
    }

    private Scenario scenario(List<Node.Entry> key) {
        return requireNonNull(resolved.get(key));
    }

    private List<String> namesOf(List<Node.Entry> key) {
        return names.getOrDefault(key, List.of());
    }

    private void resolveAll() {
        Map<String, List<String>> errors = new LinkedHashMap<>();
        firsts.forEach((key, entry) -> {
            try {
                resolved.put(key, resolver.apply(entry.document(document)));
            } catch (ScenarioException e) {
                String.valueOf(e.getMessage()).lines().forEach(line -> note(errors, line, key));
            }
        });
        if (!errors.isEmpty()) {
            throw new ScenarioException(String.join("\n", named(errors)));
        }
    }

    private void note(Map<String, List<String>> messages, String line, List<Node.Entry> key) {
        messages.computeIfAbsent(line, unused -> new ArrayList<>()).addAll(namesOf(key));
    }

    /** A message about a shared section stands once, with all the loops that it is about. */
    private static List<String> named(Map<String, List<String>> messages) {
        List<String> lines = new ArrayList<>();
        messages.entrySet().stream()
                .limit(MAX_LINES)
                .forEach(each -> lines.add(each.getKey() + " (" + LoopNames.describe(each.getValue()) + ")"));
        if (messages.size() > MAX_LINES) {
            lines.add("and " + (messages.size() - MAX_LINES) + " more");
        }
        return lines;
    }

    private void requireOneClock() {
        requireEqual("period", run -> Durations.format(run.period()));
        requireEqual("clock", run -> Words.of(run.clock()));
        requireEqual("peer_timeout", run -> Durations.format(run.peerTimeout()));
        requireEqual("placement", run -> Words.of(run.placement()));
        problems.throwIfAny();
    }

    private void requireEqual(String name, Function<RunSettings, String> value) {
        List<Node.Entry> first = firsts.keySet().iterator().next();
        String expected = value.apply(scenario(first).experiment().run());
        firsts.forEach((key, entry) -> {
            String found = value.apply(scenario(key).experiment().run());
            if (!found.equals(expected)) {
                problems.add(
                        entry.where(),
                        "run." + name,
                        "loop " + namesOf(key).get(0) + " has " + found + " and loop "
                                + namesOf(first).get(0) + " has " + expected
                                + ", but loops on one medium must have the same; give it once, at the top");
            }
        });
    }

    /** A loop that is over leaves the medium to the others and flatters their figures, so one without a length takes the longest. */
    private void lengthenTheShorter() {
        long longest = resolved.values().stream()
                .mapToLong(loop -> loop.experiment().run().ticks())
                .max()
                .orElseThrow();
        firsts.forEach((key, entry) -> {
            long ticks = scenario(key).experiment().run().ticks();
            if (ticks < longest && scenario(key).ticksGiven()) {
                problems.warn(
                        entry.where(),
                        "run.ticks",
                        "from tick " + ticks + " of " + longest + " the others have the medium without "
                                + LoopNames.describe(namesOf(key)));
            } else if (ticks < longest) {
                Node length = new Node.Scalar(entry.where(), Long.toString(longest));
                Setting setting = new Setting(entry.where(), List.of("run", "ticks"), length);
                resolved.put(key, resolver.apply(setting.applyTo(entry.document(document), Path.of(""))));
            }
        });
    }

    private void warnOfUnusedSections(Section root, List<LoopEntry> entries) {
        for (String key : root.keys()) {
            Field section = root.optional(key);
            if (section.given() && !key.equals("run") && entries.stream().allMatch(entry -> entry.has(key))) {
                section.warn("this has no effect, since every loop has its own; a setting reaches one loop's as loops."
                        + names.values().iterator().next().get(0) + "." + key);
            }
        }
    }
}
