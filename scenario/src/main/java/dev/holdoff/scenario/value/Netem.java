package dev.holdoff.scenario.value;

import dev.holdoff.loop.radio.Delay;
import dev.holdoff.model.Channel;
import dev.holdoff.scenario.yaml.BadValue;
import dev.holdoff.scenario.yaml.Echo;
import dev.holdoff.scenario.yaml.Node;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/**
 * The loss and the delay of Linux's netem, read from its options as tc takes them or prints them.
 *
 * @param limit the most packets that it holds back at one time
 * @param listed whether tc printed the options
 */
public record Netem(Channel channel, Delay delay, int limit, boolean listed) {
    static final String FORMS =
            "'loss 5%', 'loss random 5%' or 'loss gemodel P [R [1-H [1-K]]]', 'delay TIME [JITTER]', or one of each";

    private static final Pattern NUMBER = Pattern.compile("[+-]?[\\d.].*");
    private static final int MAX_LENGTH = 100_000;
    private static final int USUAL_LIMIT = 1000;

    public static Netem read(Node node) {
        String written = text(node);
        if (written.length() > MAX_LENGTH) {
            throw BadValue.expected(FORMS, node);
        }
        String text = written.toLowerCase(Locale.ROOT).replaceAll("\\s++", " ").replace(" %", "%");
        Optional<String> listed = QdiscListing.netemOptions(node, text);
        List<String> words = List.of(listed.orElse(text).strip().split(" ", -1));
        // A whole tc command may be pasted.
        return options(
                node, new ArrayDeque<>(words.subList(words.indexOf("netem") + 1, words.size())), listed.isPresent());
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

    private static Netem options(Node node, Deque<String> rest, boolean listed) {
        Channel channel = null;
        Delay delay = null;
        int limit = USUAL_LIMIT;
        boolean normal = false;
        // tc prints neither a loss of 0% nor a delay of 0.
        if (rest.isEmpty() && !listed) {
            throw BadValue.expected(FORMS, node);
        }
        while (!rest.isEmpty()) {
            if (numberFollows(rest) || rest.element().isEmpty()) {
                throw BadValue.expected(FORMS, node);
            }
            String option = rest.remove();
            switch (option) {
                case "loss", "drop" -> channel = once(node, "loss", channel, NetemLoss.read(node, rest));
                case "delay", "latency" -> delay = once(node, "delay", delay, NetemDelay.read(node, rest));
                case "limit" -> limit = limit(argument(node, option, rest, "[1-9]\\d*+"));
                // run.seed takes its place.
                case "seed" -> argument(node, option, rest, "\\d++");
                case "distribution" ->
                    normal = argument(node, option, rest, "uniform|normal").equals("normal");
                case "corrupt", "duplicate", "reorder" -> requireZero(node, option, rest);
                // Without reordering it does nothing.
                case "gap" -> argument(node, option, rest, "\\d++");
                case "rate" -> argument(node, option, rest, "0++[a-z]*+");
                default -> throw unsupported(node, option);
            }
        }
        return new Netem(
                channel == null ? Channel.bernoulli(0) : channel,
                delay == null ? Delay.NONE : normal ? NetemDelay.normal(delay) : delay,
                limit,
                listed);
    }

    private static <T> T once(Node node, String option, @Nullable T earlier, T value) {
        if (earlier != null) {
            throw new BadValue(node, "netem's " + option + " is given twice; keep one");
        }
        return value;
    }

    private static String argument(Node node, String option, Deque<String> rest, String supported) {
        String word = rest.isEmpty() ? "" : rest.remove();
        if (!word.matches(supported)) {
            throw unsupported(node, (option + " " + word).strip());
        }
        return word;
    }

    /** Takes PERCENT [CORRELATION]. Scripts often set every option, and those that they do not need to 0%. */
    private static void requireZero(Node node, String option, Deque<String> rest) {
        if (!numberFollows(rest) || NetemLoss.percentage(node, rest.remove()) > 0) {
            throw unsupported(node, option);
        }
        if (numberFollows(rest)) {
            NetemLoss.percentage(node, rest.remove());
        }
    }

    private static int limit(String digits) {
        return digits.length() > 9 ? Integer.MAX_VALUE : Integer.parseInt(digits);
    }

    static boolean numberFollows(Deque<String> rest) {
        return !rest.isEmpty() && NUMBER.matcher(rest.peek()).matches();
    }

    static BadValue unsupported(Node node, String what) {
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
        return new BadValue(node, "netem's " + Echo.quoted(what) + " is not modelled: " + instead);
    }
}
