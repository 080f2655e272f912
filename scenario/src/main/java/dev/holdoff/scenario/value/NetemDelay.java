package dev.holdoff.scenario.value;

import dev.holdoff.loop.radio.Delay;
import dev.holdoff.scenario.yaml.BadValue;
import dev.holdoff.scenario.yaml.Echo;
import dev.holdoff.scenario.yaml.Node;
import java.time.Duration;
import java.util.Deque;
import java.util.List;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import org.hipparchus.special.Erf;

/**
 * Reads what follows netem's option {@code delay}: TIME [JITTER [CORRELATION]]. Without a table of a distribution, netem
 * draws uniformly within the jitter either way, and sends at once if the sum is negative, as {@link Delay} does.
 */
final class NetemDelay {
    private static final Pattern UNIT = Pattern.compile("[mnuµμ]?s(?:ecs?)?");
    private static final Set<String> ZERO = Set.of("0", "0.0");
    private static final Duration LONGEST = Duration.ofHours(Delay.MAX_TICKS);

    /** The kernel cuts a larger jitter down to this. */
    private static final Duration MOST_JITTER = Duration.ofNanos(Integer.MAX_VALUE);

    /** The entries of netem's table of the normal distribution, which ends 3.5 standard deviations above the mean. */
    private static final int QUANTILES = 4096;

    private static final double MOST_DEVIATIONS = 3.5;

    private NetemDelay() {}

    static Delay read(Node node, Deque<String> rest) {
        if (!Netem.numberFollows(rest)) {
            throw new BadValue(
                    node, "netem's delay needs a time, as in 'delay 20ms' or, with jitter, 'delay 20ms 5ms'");
        }
        Duration time = time(node, rest);
        Duration jitter = Netem.numberFollows(rest) ? time(node, rest) : Duration.ZERO;
        if (jitter.compareTo(MOST_JITTER) > 0) {
            throw new BadValue(node, "netem cuts a jitter down to 2.147s; give a larger one as channel.jitter");
        }
        if (Netem.numberFollows(rest) && NetemLoss.percentage(node, rest.remove()) > 0 && !jitter.isZero()) {
            throw Netem.unsupported(node, "correlation of delay");
        }
        return new Delay(List.of(time), jitter);
    }

    /** Takes the jitter as the standard deviation, and returns equally likely quantiles, from which netem also draws. */
    static Delay normal(Delay uniform) {
        long meanNs = uniform.times().get(0).toNanos();
        long sigmaNs = uniform.jitter().toNanos();
        List<Duration> times = IntStream.range(0, QUANTILES)
                .mapToDouble(i -> Math.sqrt(2) * Erf.erfInv((2.0 * i + 1) / QUANTILES - 1))
                .map(z -> Math.max(-MOST_DEVIATIONS, Math.min(MOST_DEVIATIONS, z)))
                .mapToObj(z -> Duration.ofNanos(Math.max(0, meanNs + Math.round(z * sigmaNs))))
                .toList();
        return sigmaNs == 0 ? uniform : new Delay(times, Duration.ZERO);
    }

    private static Duration time(Node node, Deque<String> rest) {
        String text = rest.remove();
        if (!rest.isEmpty() && UNIT.matcher(rest.peek()).matches()) {
            text += rest.remove();
        }
        if (ZERO.contains(text)) {
            return Duration.ZERO;
        }
        if (Character.isDigit(text.charAt(text.length() - 1))) {
            throw new BadValue(
                    node,
                    "netem's time " + Echo.quoted(text) + " needs a unit (s, ms, us or ns); some versions of tc"
                            + " take a bare number for microseconds, and others for nanoseconds");
        }
        return Durations.between(Duration.ZERO, LONGEST)
                .apply(new Node.Scalar(node.where(), text.replaceFirst("secs?$", "s")));
    }
}
