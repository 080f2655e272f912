package dev.holdoff.scenario.section;

import dev.holdoff.loop.radio.Delay;
import dev.holdoff.model.Channel;
import dev.holdoff.model.ChannelModels;
import dev.holdoff.scenario.value.Numerals;
import dev.holdoff.scenario.yaml.BadValue;
import dev.holdoff.scenario.yaml.Echo;
import dev.holdoff.scenario.yaml.Field;
import dev.holdoff.scenario.yaml.Node;
import java.time.Duration;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.hipparchus.special.Erf;
import org.jspecify.annotations.Nullable;

/** The key {@code netem}: the loss and the delay of Linux's netem, read from its options as tc takes them or prints them. */
final class Netem {
    private static final String FORMS =
            "'loss 5%', 'loss random 5%' or 'loss gemodel P [R [1-H [1-K]]]', 'delay TIME [JITTER]', or one of each";

    private static final Pattern NUMBER = Pattern.compile("[+-]?[\\d.].*");
    private static final int MAX_LENGTH = 100_000;
    private static final String USUAL_LIMIT = "1000";

    /** The kernel cuts a larger jitter down to this. */
    private static final Duration MOST_JITTER = Duration.ofNanos(Integer.MAX_VALUE);

    /** The entries of netem's table of the normal distribution, which ends 3.5 standard deviations above the mean. */
    private static final int QUANTILES = 4096;

    private static final double MOST_DEVIATIONS = 3.5;

    private final Node node;

    /** The words that have not been read. */
    private final Deque<String> rest;

    private Netem(Node node, List<String> words) {
        this.node = node;
        // A whole tc command may be pasted.
        rest = new ArrayDeque<>(words.subList(words.indexOf("netem") + 1, words.size()));
    }

    static Link read(Field key, Node node) {
        String written = text(node);
        if (written.length() > MAX_LENGTH) {
            throw BadValue.expected(FORMS, node);
        }
        String text = written.toLowerCase(Locale.ROOT).replaceAll("\\s++", " ").replace(" %", "%");
        Optional<String> listed = QdiscListing.netemOptions(text);
        Netem netem = new Netem(node, List.of(listed.orElse(text).strip().split(" ", -1)));
        // tc prints neither a loss of 0% nor a delay of 0.
        if (netem.rest.isEmpty() && listed.isEmpty()) {
            throw BadValue.expected(FORMS, node);
        }
        Link link = netem.options();
        if (listed.isPresent() && !link.delay().jitter().isZero()) {
            key.warn("tc does not print netem's distribution, so the jitter is taken as uniform;"
                    + " give the command that set it up to be sure");
        }
        return link;
    }

    /** In a setting on the command line, YAML has taken each "qdisc netem 8001:" for a key. */
    private static String text(Node node) {
        if (node instanceof Node.Mapping lines
                && lines.entries().stream().allMatch(line -> line.key().startsWith("qdisc "))) {
            return lines.entries().stream()
                    .map(line -> line.key() + ": " + text(line.value()))
                    .collect(Collectors.joining(" "));
        }
        return node.text();
    }

    private Link options() {
        Channel channel = null;
        Delay delay = null;
        String limit = USUAL_LIMIT;
        boolean normal = false;
        while (!rest.isEmpty()) {
            if (numberFollows() || rest.element().isEmpty()) {
                throw BadValue.expected(FORMS, node);
            }
            String option = rest.remove();
            switch (option) {
                case "loss", "drop" -> channel = once("loss", channel, loss());
                case "delay", "latency" -> delay = once("delay", delay, delay());
                case "limit" -> limit = argument(option, "[1-9]\\d*+");
                // run.seed takes the seed's place, and a gap does nothing without reordering.
                case "seed", "gap" -> argument(option, "\\d++");
                case "distribution" ->
                    normal = argument(option, "uniform|normal").equals("normal");
                case "corrupt", "duplicate", "reorder" -> requireZero(option);
                case "rate" -> argument(option, "0++[a-z]*+");
                default -> throw unsupported(option);
            }
        }
        delay = delay == null ? Delay.NONE : normal && !delay.jitter().isZero() ? normal(delay) : delay;
        OptionalInt queue = OptionalInt.of(limit.length() > 9 ? Integer.MAX_VALUE : Integer.parseInt(limit));
        return new Link(
                channel == null ? Channel.bernoulli(0) : channel,
                delay,
                delay.none() ? OptionalInt.empty() : queue,
                null,
                null);
    }

    private Channel loss() {
        boolean gemodel = "gemodel".equals(rest.peek());
        if (gemodel || "random".equals(rest.peek())) {
            rest.remove();
        }
        List<Double> p = new ArrayList<>();
        boolean labelled = gemodel && "p".equals(rest.peek());
        // tc prints all four, so a line with fewer was cut short, and the defaults would be wrong.
        for (String label : labelled ? List.of("p", "r", "1-h", "1-k") : List.<String>of()) {
            if (!label.equals(rest.poll()) || rest.isEmpty()) {
                throw new BadValue("gemodel's " + label + " is missing; tc prints p, r, 1-h and 1-k, in this order");
            }
            p.add(percentage());
        }
        while (!labelled && numberFollows()) {
            p.add(percentage());
        }
        if (p.isEmpty() && !rest.isEmpty()) {
            throw unsupported("loss " + rest.peek());
        } else if (p.isEmpty() || p.size() > (gemodel ? 4 : 2)) {
            throw BadValue.expected(FORMS, node);
        } else if (gemodel) {
            // What is left out has netem's default.
            p.addAll(List.of(0.0, 1 - p.get(0), 1.0, 0.0).subList(p.size(), 4));
            return ChannelModels.perPacket(ChannelModels.gilbertElliott(p.get(0), p.get(1), p.get(3), p.get(2)));
        } else if (p.size() == 2 && p.get(0) > 0 && p.get(1) > 0) {
            throw unsupported("correlation of loss");
        }
        return Channel.bernoulli(p.get(0));
    }

    /**
     * Takes TIME [JITTER [CORRELATION]]. Without a table of a distribution, netem draws uniformly within the jitter either way, and
     * sends at once if the sum is negative, as {@link Delay} does.
     */
    private Delay delay() {
        if (!numberFollows()) {
            throw new BadValue("netem's delay needs a time, as in 'delay 20ms' or, with jitter, 'delay 20ms 5ms'");
        }
        Duration time = time();
        Duration jitter = numberFollows() ? time() : Duration.ZERO;
        if (jitter.compareTo(MOST_JITTER) > 0) {
            throw new BadValue("netem cuts a jitter down to 2.147s; give a larger one as channel.jitter");
        } else if (numberFollows() && percentage() > 0 && !jitter.isZero()) {
            throw unsupported("correlation of delay");
        }
        return new Delay(List.of(time), jitter);
    }

    /** Takes the jitter as the standard deviation, and returns equally likely quantiles, from which netem also draws. */
    private static Delay normal(Delay uniform) {
        long meanNs = uniform.times().get(0).toNanos();
        long sigmaNs = uniform.jitter().toNanos();
        List<Duration> times = IntStream.range(0, QUANTILES)
                .mapToDouble(i -> Math.sqrt(2) * Erf.erfInv((2.0 * i + 1) / QUANTILES - 1))
                .map(z -> Math.max(-MOST_DEVIATIONS, Math.min(MOST_DEVIATIONS, z)))
                .mapToObj(z -> Duration.ofNanos(Math.max(0, meanNs + Math.round(z * sigmaNs))))
                .toList();
        return new Delay(times, Duration.ZERO);
    }

    private Duration time() {
        String text = rest.remove();
        if (!rest.isEmpty() && rest.element().matches("[mnuµμ]?s(?:ecs?)?")) {
            text += rest.remove();
        }
        if (text.equals("0") || text.equals("0.0")) {
            return Duration.ZERO;
        } else if (Character.isDigit(text.charAt(text.length() - 1))) {
            throw new BadValue(
                    "netem's time " + Echo.quoted(text) + " needs a unit (s, ms, us or ns); some versions of tc"
                            + " take a bare number for microseconds, and others for nanoseconds");
        }
        return DelayKeys.TIME.apply(new Node.Scalar(node.where(), text.replaceFirst("secs?$", "s")));
    }

    /** Its sign may be left out. */
    private double percentage() {
        String text = rest.remove();
        return Numerals.probability(new Node.Scalar(node.where(), text.endsWith("%") ? text : text + "%"));
    }

    private static <T> T once(String option, @Nullable T earlier, T value) {
        if (earlier != null) {
            throw new BadValue("netem's " + option + " is given twice; keep one");
        }
        return value;
    }

    private String argument(String option, String supported) {
        String word = rest.isEmpty() ? "" : rest.remove();
        if (!word.matches(supported)) {
            throw unsupported((option + " " + word).strip());
        }
        return word;
    }

    /** Takes PERCENT [CORRELATION]. Scripts often set every option, and those that they do not need to 0%. */
    private void requireZero(String option) {
        if (!numberFollows() || percentage() > 0) {
            throw unsupported(option);
        } else if (numberFollows()) {
            percentage();
        }
    }

    private boolean numberFollows() {
        return !rest.isEmpty() && NUMBER.matcher(rest.peek()).matches();
    }

    private static BadValue unsupported(String what) {
        String instead = switch (what.split(" ", 2)[0]) {
            case "correlation" ->
                "each draw is independent here; leave it out, or give bursts of loss as 'loss gemodel P R'";
            case "distribution" -> "only uniform and normal are; give channel.delay a list of equally likely times";
            case "reorder" ->
                "it lets that share of the packets skip the delay; for 25% of 10ms, leave it out and give"
                        + " channel.delay: [0, 10ms, 10ms, 10ms]";
            case "rate" ->
                "packets have no size here, and never wait for each other; if the link is not full, leave it"
                        + " out and add a packet's size / rate to the delay";
            case "corrupt" -> "a corrupted packet fails its checksum, so add its share to the loss";
            case "duplicate" -> "each packet arrives at most once here; leave it out";
            default -> "give only " + FORMS;
        };
        return new BadValue("netem's " + Echo.quoted(what) + " is not modelled: " + instead);
    }
}
