package dev.holdoff.scenario.value;

import dev.holdoff.scenario.yaml.BadValue;
import dev.holdoff.scenario.yaml.Node;
import java.util.List;
import java.util.Locale;
import java.util.function.Function;
import java.util.stream.Collectors;

/** Reads and writes the words of a fixed choice. Case does not matter, nor does - against _. */
public final class Words {
    private Words() {}

    public static String of(Enum<?> choice) {
        return choice.name().toLowerCase(Locale.ROOT).replace('_', '-');
    }

    public static <E extends Enum<E>> Function<Node, E> oneOf(Class<E> choices) {
        List<E> all = List.of(choices.getEnumConstants());
        return node -> {
            String typed = letters(node.shortText());
            return all.stream()
                    .filter(choice -> letters(choice.name()).equals(typed))
                    .findFirst()
                    .orElseThrow(() -> BadValue.expected(
                            "one of " + all.stream().map(Words::of).collect(Collectors.joining(", ")), node));
        };
    }

    public static boolean flag(Node node) {
        return switch (letters(node.shortText())) {
            case "true", "yes" -> true;
            case "false", "no" -> false;
            default -> throw BadValue.expected("true or false", node);
        };
    }

    public static String letters(String word) {
        return word.toLowerCase(Locale.ROOT).replaceAll("[-_ ]", "");
    }
}
