package dev.holdoff.scenario;

import static java.util.Objects.requireNonNull;

import dev.holdoff.model.internal.PluginPolicy;
import dev.holdoff.model.trigger.Envelope;
import dev.holdoff.model.trigger.Policy;
import dev.holdoff.model.trigger.TriggerPlugin;
import java.util.Arrays;
import java.util.HashMap;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** The section {@code trigger}. It keeps the keys of the policies not chosen, so that one setting can switch policy.
 *
 * @param plugin if there is one, it takes the place of the kind
 */
record TriggerSection(
        Kind kind,
        @Nullable TriggerPlugin plugin,
        Map<String, Double> parameters,
        int lookahead,
        Envelope envelope,
        @Nullable Double threshold,
        @Nullable Long every) {
    enum Kind {
        LOOKAHEAD,
        THRESHOLD,
        PERIODIC,
        ALWAYS
    }

    static @Nullable TriggerSection read(Section keys, Plugins plugins) {
        Field policyKey = keys.optional("policy");
        Node name = policyKey.value();
        boolean builtIn = name == null
                || Arrays.stream(Kind.values())
                        .anyMatch(each -> Words.letters(each.name()).equals(Words.letters(name.shortText())));
        TriggerPlugin plugin = builtIn || name == null ? null : plugins.find(name.shortText());
        Kind kind = plugin != null ? Kind.ALWAYS : policyKey.read(node -> kind(node, plugins), Kind.LOOKAHEAD);
        Map<String, Double> parameters = keys.optional("parameters").section(given -> parameters(given, plugins));
        Long lookahead = keys.optional("lookahead").read(Numerals.whole(1, 1000), 1L);
        Envelope envelope = keys.optional("envelope").read(Words.oneOf(Envelope.class), Envelope.LAST_RECEPTION);
        Field thresholdKey = kind == Kind.THRESHOLD ? keys.required("threshold") : keys.optional("threshold");
        Field everyKey = kind == Kind.PERIODIC ? keys.required("every") : keys.optional("every");
        Double threshold = thresholdKey.read(Numerals.real(v -> v >= 0, "a threshold of 0 or more"));
        Long every = everyKey.read(Numerals.whole(1, Integer.MAX_VALUE));
        if (!policyKey.given()) {
            warnIfUnused(thresholdKey, Kind.THRESHOLD);
            warnIfUnused(everyKey, Kind.PERIODIC);
        }
        return kind == null || parameters == null || lookahead == null || envelope == null
                ? null
                : new TriggerSection(kind, plugin, parameters, lookahead.intValue(), envelope, threshold, every);
    }

    Policy policy() {
        if (plugin != null) {
            Map<String, Double> values = new HashMap<>(plugin.parameters());
            values.replaceAll(parameters::getOrDefault);
            return new PluginPolicy(plugin, Map.copyOf(values));
        }
        return switch (kind) {
            case LOOKAHEAD -> new Policy.Lookahead(lookahead, envelope);
            case THRESHOLD -> new Policy.Threshold(requireNonNull(threshold));
            case PERIODIC -> new Policy.Periodic(requireNonNull(every).intValue());
            case ALWAYS -> new Policy.Always();
        };
    }

    void write(YamlText yaml) {
        yaml.word("policy", policy().name());
        yaml.whole("lookahead", lookahead);
        yaml.word("envelope", Words.of(envelope));
        if (threshold != null) {
            yaml.number("threshold", threshold);
        }
        if (every != null) {
            yaml.whole("every", every);
        }
        Map<String, Double> all = new TreeMap<>(plugin == null ? Map.of() : plugin.parameters());
        all.putAll(parameters);
        if (!all.isEmpty()) {
            yaml.group("parameters", () -> all.forEach(yaml::number));
        }
    }

    private static Kind kind(Node node, Plugins plugins) {
        try {
            return Words.oneOf(Kind.class).apply(node);
        } catch (BadValue e) {
            throw new BadValue(
                    node,
                    e.getMessage()
                            + (plugins.loaded().isEmpty()
                                    ? "; a trigger of your own needs --plugin JAR"
                                    : "; the plugins offer "
                                            + plugins.loaded().stream()
                                                    .map(TriggerPlugin::name)
                                                    .collect(Collectors.joining(", "))));
        }
    }

    /** Without a plugin to ask, any name is kept. */
    private static Map<String, Double> parameters(Section keys, Plugins plugins) {
        Stream<String> names = plugins.loaded().isEmpty()
                ? keys.keys().stream().filter(Plugins::wellFormed)
                : plugins.loaded().stream().flatMap(plugin -> plugin.parameters().keySet().stream());
        Map<String, Double> values = new HashMap<>();
        for (String name : names.distinct().toList()) {
            Double value = keys.optional(name).read(Numerals::real);
            if (value != null) {
                values.put(name, value);
            }
        }
        return values;
    }

    private static void warnIfUnused(Field key, Kind owner) {
        if (key.given()) {
            key.warn("this has no effect, since the policy defaults to lookahead; set trigger.policy to "
                    + Words.of(owner) + " to use it");
        }
    }
}
