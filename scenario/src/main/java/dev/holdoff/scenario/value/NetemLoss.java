package dev.holdoff.scenario.value;

import dev.holdoff.model.Channel;
import dev.holdoff.model.ChannelModels;
import dev.holdoff.scenario.yaml.BadValue;
import dev.holdoff.scenario.yaml.Node;
import java.util.ArrayList;
import java.util.Deque;
import java.util.List;

/** Reads what follows netem's option {@code loss}. Every number is a percentage, with or without its sign. */
final class NetemLoss {
    private static final List<String> GEMODEL_LABELS = List.of("p", "r", "1-h", "1-k");

    private NetemLoss() {}

    static Channel read(Node node, Deque<String> rest) {
        boolean gemodel = "gemodel".equals(rest.peek());
        if (gemodel || "random".equals(rest.peek())) {
            rest.remove();
        }
        List<Double> p = percentages(node, rest, gemodel && "p".equals(rest.peek()));
        if (p.isEmpty() && !rest.isEmpty()) {
            throw Netem.unsupported(node, "loss " + rest.peek());
        }
        if (p.isEmpty() || p.size() > (gemodel ? 4 : 2)) {
            throw BadValue.expected(Netem.FORMS, node);
        }
        if (!gemodel && p.size() == 2 && p.get(0) > 0 && p.get(1) > 0) {
            throw Netem.unsupported(node, "correlation of loss");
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
        while (Netem.numberFollows(rest)) {
            p.add(percentage(node, rest.remove()));
        }
        return p;
    }

    static double percentage(Node node, String text) {
        return Numerals.probability(new Node.Scalar(node.where(), text.endsWith("%") ? text : text + "%"));
    }

    private static Channel gemodel(List<Double> p) {
        return ChannelModels.perPacket(ChannelModels.gilbertElliott(
                p.get(0),
                p.size() > 1 ? p.get(1) : 1 - p.get(0),
                p.size() > 3 ? p.get(3) : 0,
                p.size() > 2 ? p.get(2) : 1));
    }
}
