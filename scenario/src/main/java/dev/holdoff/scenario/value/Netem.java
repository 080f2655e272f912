package dev.holdoff.scenario.value;

import dev.holdoff.model.Channel;
import dev.holdoff.model.ChannelModels;
import dev.holdoff.scenario.yaml.BadValue;
import dev.holdoff.scenario.yaml.Echo;
import dev.holdoff.scenario.yaml.Node;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.regex.Pattern;
import java.util.stream.Collectors;

/**
 * Reads the loss option of Linux's netem, as tc takes it or prints it. Every number is a percentage, with or without its
 * sign.
 */
public final class Netem {
    private static final String FORMS = "'loss 5%', 'loss random 5%' or 'loss gemodel P [R [1-H [1-K]]]'";
    private static final Pattern NUMBER = Pattern.compile("[+-]?[\\d.].*");
    private static final List<String> GEMODEL_LABELS = List.of("p", "r", "1-h", "1-k");
    private static final int MAX_LENGTH = 100_000;

    /** Without delay no queue builds up to its limit, and run.seed takes the place of netem's seed. */
    private static final Pattern WITHOUT_EFFECT = Pattern.compile("(?<!\\S)(limit [1-9]|seed \\d)\\d*+(?!\\S)");

    private Netem() {}

    public static Channel read(Node node) {
        String written = text(node);
        if (written.length() > MAX_LENGTH) {
            throw BadValue.expected(FORMS, node);
        }
        String text = written.toLowerCase(Locale.ROOT).replaceAll("\\s++", " ").replace(" %", "%");
        Optional<String> listed = QdiscListing.netemOptions(node, text);
        String options =
                WITHOUT_EFFECT.matcher(listed.orElse(text)).replaceAll("").strip();
        if (options.isEmpty() && listed.filter(limit -> !limit.isEmpty()).isPresent()) {
            // tc prints no loss of 0%.
            return Channel.bernoulli(0);
        }
        List<String> words = List.of(options.split(" ++", -1));
        // A whole tc command may be pasted.
        return loss(node, new ArrayDeque<>(words.subList(words.indexOf("netem") + 1, words.size())));
    }

    /** In a setting on the command line, YAML has taken each "qdisc netem 8001:" for a key. */
    private static String text(Node node) {
        if (node instanceof Node.Mapping lines
                && lines.entries().stream().allMatch(line -> line.key().startsWith("qdisc "))) {
            return lines.entries().stream()
                    .map(line -> line.key() + ": " + text(line.value()))
                    .collect(Collectors.joining(" "));
        }
        return node instanceof Node.Scalar scalar ? scalar.text() : "";
    }

    private static Channel loss(Node node, Deque<String> rest) {
        if (rest.isEmpty()
                || rest.peek().isEmpty()
                || NUMBER.matcher(rest.peek()).matches()) {
            throw BadValue.expected(FORMS, node);
        }
        String option = rest.remove();
        if (!option.equals("loss") && !option.equals("drop")) {
            throw unsupported(node, Echo.quoted(option));
        }
        boolean gemodel = "gemodel".equals(rest.peek());
        if (gemodel || "random".equals(rest.peek())) {
            rest.remove();
        }
        List<Double> p = percentages(node, rest, gemodel && "p".equals(rest.peek()));
        if (!rest.isEmpty()) {
            throw unsupported(node, Echo.quoted((p.isEmpty() ? "loss " : "") + rest.peek()));
        }
        if (p.isEmpty() || p.size() > (gemodel ? 4 : 2)) {
            throw BadValue.expected(FORMS, node);
        }
        if (!gemodel && p.size() == 2 && p.get(1) > 0) {
            throw unsupported(node, "correlation of random loss");
        }
        return gemodel ? gemodel(p) : Channel.bernoulli(p.get(0));
    }

    private static List<Double> percentages(Node node, Deque<String> rest, boolean labelled) {
        List<Double> p = new ArrayList<>();
        if (labelled) {
            // tc prints all four, so a line with fewer was cut short, and the defaults would be wrong.
            for (String label : GEMODEL_LABELS) {
                if (!label.equals(rest.poll()) || rest.isEmpty()) {
                    throw new BadValue(
                            node, "gemodel's " + label + " is missing; tc prints p, r, 1-h and 1-k, in this order");
                }
                p.add(percentage(node, rest.remove()));
            }
            return p;
        }
        while (!rest.isEmpty() && NUMBER.matcher(rest.peek()).matches()) {
            p.add(percentage(node, rest.remove()));
        }
        return p;
    }

    private static double percentage(Node node, String text) {
        return Numerals.probability(
                new Node.Scalar(node.where(), text.endsWith("%") ? text : text + "%", false, false));
    }

    private static Channel gemodel(List<Double> p) {
        return ChannelModels.perPacket(ChannelModels.gilbertElliott(
                p.get(0),
                p.size() > 1 ? p.get(1) : 1 - p.get(0),
                p.size() > 3 ? p.get(3) : 0,
                p.size() > 2 ? p.get(2) : 1));
    }

    private static BadValue unsupported(Node node, String what) {
        return new BadValue(node, "netem's " + what + " is not supported; give one loss model alone: " + FORMS);
    }
}
