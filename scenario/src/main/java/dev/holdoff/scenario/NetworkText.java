package dev.holdoff.scenario;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.stream.Collectors.counting;
import static java.util.stream.Collectors.groupingBy;

import dev.holdoff.loop.event.Event;
import dev.holdoff.scenario.section.MediumSection;
import dev.holdoff.scenario.value.ResolvedText;
import java.nio.ByteBuffer;
import java.util.ArrayList;
import java.util.Collections;
import java.util.IdentityHashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** Lays out a resolved scenario with loops. A section that loops have in common stands once, at the top. */
final class NetworkText {
    private record Item(@Nullable String name, int copies, Map<String, String> sections) {}

    private NetworkText() {}

    static String of(List<NetworkScenario.Copies> entries, MediumSection medium, Map<Integer, List<Event>> more) {
        List<Item> items = items(entries, more);
        Map<String, String> shared = shared(items);
        StringBuilder text = new StringBuilder(String.join("", shared.values()));
        if (items.size() == 1 && items.get(0).name == null) {
            text.append("loops: ").append(items.get(0).copies).append('\n');
        } else {
            text.append("loops:\n");
            items.forEach(item -> write(item, shared, text));
        }
        return text.append(sections(resolved(medium).toString()).get("medium")).toString();
    }

    /** Copies of which one has events of its own are no longer alike, and are listed one by one. */
    private static List<Item> items(List<NetworkScenario.Copies> entries, Map<Integer, List<Event>> more) {
        IdentityHashMap<Scenario, Map<String, String>> texts = new IdentityHashMap<>();
        List<Item> items = new ArrayList<>();
        for (NetworkScenario.Copies each : entries) {
            Map<String, String> own = texts.computeIfAbsent(each.alone(), loop -> sections(loop.toYaml()));
            boolean alike = each.entry()
                    .split()
                    .allMatch(one -> more.getOrDefault(one.first(), List.of()).isEmpty());
            for (LoopEntry entry :
                    alike ? List.of(each.entry()) : each.entry().split().toList()) {
                List<Event> added = more.getOrDefault(entry.first(), List.of());
                Map<String, String> sections =
                        added.isEmpty() ? own : sections(each.alone().toYaml(added));
                items.add(new Item(entry.name(), entry.copies(), sections));
            }
        }
        return items;
    }

    /** Returns the most common text of each section that all have. A loop's {@code run} would inherit keys, so all must agree on it. */
    private static Map<String, String> shared(List<Item> items) {
        Map<String, String> shared = new LinkedHashMap<>();
        for (String key : items.get(0).sections.keySet()) {
            Map<String, Long> counts = items.stream()
                    .collect(groupingBy(item -> item.sections.getOrDefault(key, ""), LinkedHashMap::new, counting()));
            var commonest = Collections.max(counts.entrySet(), Map.Entry.comparingByValue());
            if (counts.size() == 1 || (commonest.getValue() > 1 && !counts.containsKey("") && !key.equals("run"))) {
                shared.put(key, commonest.getKey());
            }
        }
        return shared;
    }

    private static void write(Item item, Map<String, String> shared, StringBuilder text) {
        text.append(item.name == null ? "  - " : "  - name: " + ResolvedText.quoted(item.name) + "\n    ");
        text.append("copies: ").append(item.copies).append('\n');
        item.sections.forEach((key, section) -> {
            if (!section.equals(shared.get(key))) {
                text.append(section.indent(4));
            }
        });
    }

    private static Map<String, String> sections(String yaml) {
        Map<String, String> sections = new LinkedHashMap<>();
        for (String section : yaml.split("(?<=\n)(?=[a-z])", -1)) {
            sections.put(section.substring(0, section.indexOf(':')), section);
        }
        return sections;
    }

    private static ResolvedText resolved(MediumSection medium) {
        ResolvedText yaml = new ResolvedText(Map.of());
        medium.write(yaml.section("medium"));
        return yaml;
    }

    /** A key's digest is that of its digests in all loops, in their order, with 0 for a loop that lacks the key. */
    static Map<String, Long> digests(List<String> names, List<Scenario> loops, MediumSection medium) {
        IdentityHashMap<Scenario, Map<String, Long>> known = new IdentityHashMap<>();
        Map<String, byte[]> byKey = new LinkedHashMap<>();
        for (int i = 0; i < loops.size(); i++) {
            for (var key :
                    known.computeIfAbsent(loops.get(i), Scenario::digests).entrySet()) {
                ByteBuffer.wrap(byKey.computeIfAbsent(key.getKey(), unused -> new byte[loops.size() * Long.BYTES]))
                        .putLong(i * Long.BYTES, key.getValue());
            }
        }
        Map<String, Long> digests = new LinkedHashMap<>();
        digests.put("loops", ResolvedText.digest(String.join(",", names).getBytes(UTF_8)));
        digests.putAll(resolved(medium).digests());
        byKey.forEach((key, bytes) -> digests.put(key, ResolvedText.digest(bytes)));
        return digests;
    }
}
