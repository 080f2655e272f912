package dev.holdoff.scenario.section;

import dev.holdoff.loop.radio.Delay;
import dev.holdoff.scenario.value.DurationLists;
import dev.holdoff.scenario.value.Durations;
import dev.holdoff.scenario.value.ResolvedText;
import dev.holdoff.scenario.yaml.BadValue;
import dev.holdoff.scenario.yaml.Checked;
import dev.holdoff.scenario.yaml.Field;
import dev.holdoff.scenario.yaml.Node;
import dev.holdoff.scenario.yaml.Section;
import java.time.Duration;
import java.util.List;
import java.util.function.Function;

/** The keys {@code delay} and {@code jitter}, which may stand beside any kind of channel. */
public final class DelayKeys {
    /** The most entries of a list of delays. */
    public static final int MAX_TIMES = 10_000;

    /** The most ticks at the longest period. */
    static final Duration LONGEST = Duration.ofHours(Delay.MAX_TICKS);

    /** Reads one time of a delay. */
    public static final Function<Node, Duration> TIME = Durations.between(Duration.ZERO, LONGEST);

    private DelayKeys() {}

    /** Reads the two keys. Each replaces its part of the delay that the channel has brought along, with a warning. */
    static Delay read(Section keys, Delay own) {
        Field delayKey = keys.optional("delay");
        Field jitterKey = keys.optional("jitter");
        Checked<List<Duration>> read = delayKey.read(DelayKeys::times, own.times());
        Duration jitter = jitterKey.read(TIME, own.jitter()).get();
        List<Duration> times = read.get();
        if (!times.equals(own.times()) && !own.times().equals(Delay.NONE.times())) {
            warnOfReplacing(delayKey, "delay", own.times());
        }
        if (!jitter.equals(own.jitter()) && !own.jitter().isZero()) {
            warnOfReplacing(jitterKey, "jitter", List.of(own.jitter()));
        } else if (jitterKey.given() && !delayKey.given() && times.size() > 1) {
            jitterKey.warn("the netem line or the channel file gives " + times.size()
                    + " times, whose spread stays; give channel.delay to replace them");
        }
        return new Delay(times, jitter);
    }

    private static void warnOfReplacing(Field key, String part, List<Duration> own) {
        key.warn("this replaces the " + part + " that the netem line or the channel file gives ("
                + (own.size() == 1 ? Durations.format(own.get(0)) : own.size() + " times")
                + "), and is not added to it");
    }

    private static List<Duration> times(Node node) {
        List<Node> entries = DurationLists.entries(node);
        if (entries.isEmpty() || entries.size() > MAX_TIMES) {
            throw new BadValue("a list of delays needs from 1 to " + MAX_TIMES + " times, but has " + entries.size());
        }
        return entries.stream().map(TIME).toList();
    }

    /** Writes nothing if there is no delay. */
    public static void write(ResolvedText yaml, Delay delay) {
        if (!delay.none()) {
            yaml.times("delay", delay.times());
            yaml.value("jitter", delay.jitter());
        }
    }
}
