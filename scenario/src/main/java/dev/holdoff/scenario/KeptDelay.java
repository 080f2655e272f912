package dev.holdoff.scenario;

import dev.holdoff.loop.radio.Delay;
import dev.holdoff.scenario.section.NamedChannels;
import dev.holdoff.scenario.value.Durations;
import dev.holdoff.scenario.yaml.Node;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Collectors;

/** A setting that replaces the channel keeps the scenario's delay, however that was given, unless it brings its own. */
final class KeptDelay {
    private KeptDelay() {}

    /** Changes the keys {@code delay} and {@code jitter} among the section's entries, before the new form joins them. */
    static void settle(List<Node.Entry> entries, Node.Entry form, Path folder) {
        List<Node.Entry> kept = new ArrayList<>();
        for (Node.Entry old : entries) {
            Delay delay = NamedChannels.delayOf(old, folder);
            if (!delay.none()) {
                kept.add(entry(old, "delay", delay.times()));
                kept.add(entry(old, "jitter", List.of(delay.jitter())));
            }
        }
        // Without a delay to settle, a new file is not opened here, since a pipe can be read only once.
        if (kept.isEmpty() && entries.stream().noneMatch(KeptDelay::isFromFile)) {
            return;
        }
        if (!NamedChannels.delayOf(form, folder).none()) {
            entries.removeIf(KeptDelay::isFromFile);
            return;
        }
        for (Node.Entry part : kept) {
            entries.removeIf(
                    entry -> entry.key().equals(part.key()) && entry.value().isNull());
            if (entries.stream().noneMatch(entry -> entry.key().equals(part.key()))) {
                entries.add(part);
            }
        }
    }

    private static boolean isFromFile(Node.Entry entry) {
        return (entry.key().equals("delay") || entry.key().equals("jitter"))
                && entry.where().line() > 0;
    }

    private static Node.Entry entry(Node.Entry source, String key, List<Duration> times) {
        String text = times.stream().map(Durations::format).collect(Collectors.joining(", "));
        return new Node.Entry(source.where(), key, new Node.Scalar(source.where(), text));
    }
}
