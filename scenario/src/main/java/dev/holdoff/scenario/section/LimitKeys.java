package dev.holdoff.scenario.section;

import dev.holdoff.loop.InputLimits;
import dev.holdoff.model.Matrix;
import dev.holdoff.scenario.value.Cells;
import dev.holdoff.scenario.value.Matrices;
import dev.holdoff.scenario.value.ResolvedText;
import dev.holdoff.scenario.yaml.BadValue;
import dev.holdoff.scenario.yaml.Checked;
import dev.holdoff.scenario.yaml.Echo;
import dev.holdoff.scenario.yaml.Field;
import dev.holdoff.scenario.yaml.Node;
import dev.holdoff.scenario.yaml.Section;
import java.util.List;
import java.util.stream.IntStream;

/** The keys {@code plant.input_min} and {@code plant.input_max}. */
final class LimitKeys {
    private LimitKeys() {}

    static InputLimits read(Section keys, Checked<Integer> count) {
        Field maxKey = keys.optional("input_max");
        Field minKey = keys.optional("input_min");
        int inputs = count.get();
        Checked<Matrix> least =
                minKey.read(node -> limit(node, inputs), InputLimits.filled(inputs, Double.NEGATIVE_INFINITY));
        Matrix max = maxKey.read(node -> limit(node, inputs), InputLimits.filled(inputs, Double.POSITIVE_INFINITY))
                .get();
        Matrix min = least.get();
        for (int i = 0; i < inputs; i++) {
            if (!(min.get(i, 0) < max.get(i, 0))) {
                throw maxKey.refuse(Echo.rounded(max.get(i, 0)) + " must be above plant.input_min, which is "
                        + Echo.rounded(min.get(i, 0)));
            }
        }
        return new InputLimits(min, max);
    }

    static void write(ResolvedText yaml, InputLimits limits) {
        if (limits.any()) {
            yaml.list("input_min", limits.min().entries());
            yaml.list("input_max", limits.max().entries());
        }
    }

    private static Matrix limit(Node node, int inputs) {
        boolean asWritten = node instanceof Node.Sequence
                ? node.items().size() == inputs
                : node instanceof Node.Scalar && !node.shortText().matches("(?s).*[\\[\\n].*");
        List<Node> items = asWritten ? node.items() : Cells.list(node).entries().toList();
        if (items.size() != 1 && items.size() != inputs) {
            throw BadValue.expected("one number, or one for each of the " + inputs + " inputs", node);
        }
        return Matrix.column(IntStream.range(0, inputs)
                .mapToDouble(i -> entry(items.get(i % items.size())))
                .toArray());
    }

    private static double entry(Node item) {
        String text = item.shortText();
        if (text.matches("(?i)[-+]?\\.?inf(inity)?")) {
            return text.startsWith("-") ? Double.NEGATIVE_INFINITY : Double.POSITIVE_INFINITY;
        }
        return Matrices.ENTRY.apply(item);
    }
}
