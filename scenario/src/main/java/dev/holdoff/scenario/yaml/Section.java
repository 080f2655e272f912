package dev.holdoff.scenario.yaml;

import java.util.Collections;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import org.apache.commons.text.similarity.LevenshteinDistance;

/** A mapping being read. The keys that its reader asks for are the known ones; any other is reported. */
public final class Section {
    private final String path;
    private final Location where;
    private final Problems problems;
    private final Map<String, Node.Entry> entries = new LinkedHashMap<>();
    private final Set<String> known = new LinkedHashSet<>();

    Section(String path, Location where, List<Node.Entry> written, Problems problems) {
        this.path = path;
        this.where = where;
        this.problems = problems;
        for (Node.Entry entry : written) {
            Node.Entry first = entries.putIfAbsent(entry.key(), entry);
            if (first != null) {
                problems.add(
                        entry.where(),
                        pathOf(entry.key()),
                        "this key is repeated (first at " + first.where() + "); keep one");
            }
        }
    }

    public static Section root(Node.Mapping document, Problems problems) {
        return new Section("", document.where(), document.entries(), problems);
    }

    public Field optional(String key) {
        return field(key, false);
    }

    /** Returns a field whose absence is reported when it is read. */
    public Field required(String key) {
        return field(key, true);
    }

    public Set<String> keys() {
        return entries.keySet();
    }

    /** Returns those of some optional keys that are given. */
    public List<String> given(List<String> keys) {
        return keys.stream().filter(key -> optional(key).given()).toList();
    }

    /** Reports a problem with the section as a whole, and returns what the reader throws to end with it. */
    public Checked.Reported refuse(String text) {
        problems.add(where, path, text);
        return new Checked.Reported();
    }

    public void reportUnknownKeys() {
        for (Node.Entry entry : entries.values()) {
            if (!known.contains(entry.key())) {
                problems.add(entry.where(), pathOf(entry.key()), "unknown key; " + advice(entry));
            }
        }
    }

    private Field field(String key, boolean required) {
        known.add(key);
        Node.Entry entry = entries.get(key);
        Node value = entry == null || entry.value().isNull() ? null : entry.value();
        return new Field(pathOf(key), entry == null ? where : entry.where(), value, required, problems);
    }

    private String advice(Node.Entry entry) {
        String typed = Echo.shortened(entry.key(), 40).toLowerCase(Locale.ROOT);
        if (entry.value().isBlank() && typed.matches("\\d.*")) {
            return "inside braces a decimal comma starts a new key, so write numbers with a point";
        }
        if (known.isEmpty()) {
            return "no key is known here";
        }
        String nearest = Collections.min(known, Comparator.comparingInt(key -> distance(typed, key)));
        return distance(typed, nearest) <= Math.max(2, typed.length() / 3)
                ? "did you mean " + nearest + "?"
                : "the nearest is " + nearest + ", and the keys here are " + String.join(", ", known);
    }

    /** A part of a name, such as "variance" for "noise_variance", is near it however much is left out. */
    private static int distance(String typed, String key) {
        int edits = LevenshteinDistance.getDefaultInstance().apply(typed, key);
        return typed.length() >= 4 && key.contains(typed) ? Math.min(edits, 2) : edits;
    }

    private String pathOf(String key) {
        return (path.isEmpty() ? "" : path + ".") + Echo.shortened(key, 40);
    }
}
