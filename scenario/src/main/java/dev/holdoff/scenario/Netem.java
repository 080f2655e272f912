package dev.holdoff.scenario;

import dev.holdoff.model.Channel;
import dev.holdoff.model.ChannelModels;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.List;
import java.util.Locale;
import java.util.regex.Pattern;

/** Reads the loss option of Linux's netem, as tc does: every number is a percentage, with or without its sign. */
final class Netem {
    private static final String FORMS = "'loss 5%', 'loss random 5%' or 'loss gemodel P [R [1-H [1-K]]]'";
    private static final Pattern NUMBER = Pattern.compile("[+-]?[\\d.].*");

    private Netem() {}

    static Channel read(Node node) {
        List<String> words = List.of(
                node.shortText().toLowerCase(Locale.ROOT).replace(" %", "%").split("\\s+", -1));
        // A whole tc command may be pasted.
        Deque<String> rest = new ArrayDeque<>(words.subList(words.indexOf("netem") + 1, words.size()));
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
        List<Double> p = new ArrayList<>();
        while (!rest.isEmpty() && NUMBER.matcher(rest.peek()).matches()) {
            String percent = rest.remove();
            p.add(Numerals.probability(
                    new Node.Scalar(node.where(), percent.endsWith("%") ? percent : percent + "%", false, false)));
        }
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
