package dev.holdoff.scenario.section;

import dev.holdoff.loop.radio.Delay;
import dev.holdoff.scenario.value.Durations;
import dev.holdoff.scenario.value.ResolvedText;
import dev.holdoff.scenario.yaml.BadValue;
import dev.holdoff.scenario.yaml.Node;
import dev.holdoff.scenario.yaml.Section;
import java.time.Duration;
import java.util.List;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/** The keys {@code delay} and {@code jitter}, which may stand beside any kind of channel. */
public final class DelayKeys {
    /** The most entries of a list of delays. */
    public static final int MAX_TIMES = 10_000;

    /** Reads one time of a delay: up to the most ticks at the longest period. */
    public static final Function<Node, Duration> TIME =
            Durations.between(Duration.ZERO, Duration.ofHours(Delay.MAX_TICKS));

    private DelayKeys() {}

    /** Reads the two keys. Each replaces its part of the delay that the channel has brought along. */
    static @Nullable Delay read(Section keys, Delay own) {
        List<Duration> times = keys.optional("delay").read(DelayKeys::times, own.times());
        Duration jitter = keys.optional("jitter").read(TIME, own.jitter());
        return times == null || jitter == null ? null : new Delay(times, jitter);
    }

    private static List<Duration> times(Node node) {
        if (!(node instanceof Node.Sequence list)) {
            return List.of(TIME.apply(node));
        }
        if (list.items().isEmpty() || list.items().size() > MAX_TIMES) {
            throw new BadValue(
                    node,
                    "a list of delays needs from 1 to " + MAX_TIMES + " times, but has "
                            + list.items().size());
        }
        return list.items().stream().map(TIME).toList();
    }

    /** Writes nothing if there is no delay. */
    public static void write(ResolvedText yaml, Delay delay) {
        if (!delay.none()) {
            yaml.times("delay", delay.times());
            yaml.time("jitter", delay.jitter());
        }
    }
}
