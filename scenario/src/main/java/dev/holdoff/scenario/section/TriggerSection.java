package dev.holdoff.scenario.section;

import static dev.holdoff.scenario.yaml.Checked.attempt;

import dev.holdoff.loop.equations.Equations;
import dev.holdoff.loop.plugin.PluginPolicy;
import dev.holdoff.loop.rule.Rule;
import dev.holdoff.loop.rule.RulePolicy;
import dev.holdoff.model.trigger.Parameter;
import dev.holdoff.model.trigger.Policy;
import dev.holdoff.model.trigger.PolicyType;
import dev.holdoff.model.trigger.Safeguards;
import dev.holdoff.model.trigger.TriggerPlugin;
import dev.holdoff.scenario.plugin.Plugins;
import dev.holdoff.scenario.value.Key;
import dev.holdoff.scenario.value.KeyValues;
import dev.holdoff.scenario.value.Numerals;
import dev.holdoff.scenario.value.ResolvedText;
import dev.holdoff.scenario.value.Words;
import dev.holdoff.scenario.yaml.BadValue;
import dev.holdoff.scenario.yaml.Checked;
import dev.holdoff.scenario.yaml.Field;
import dev.holdoff.scenario.yaml.Node;
import dev.holdoff.scenario.yaml.Section;
import java.time.Duration;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * The section {@code trigger}. Its keys are the parameters of the built-in policies. It keeps those of the policies not chosen,
 * so that one setting can switch policy.
 *
 * @param parameters those for a plugin or a rule
 * @param rule null if the section states none
 */
public record TriggerSection(
        Policy policy,
        KeyValues values,
        Map<String, Double> parameters,
        @Nullable Rule rule) {
    private static final List<PolicyType> TYPES = PolicyType.builtIn();
    private static final Key<Boolean> GUARD = Key.flag("guard");
    private static final Key<Integer> MAX_SILENCE = Key.count("max_silence", Integer.MAX_VALUE);

    /** Takes the number of states that the sensor sees. */
    public static TriggerSection read(
            Section keys, Plugins plugins, Checked<Integer> states, Checked<Duration> period) {
        Field policyKey = keys.optional("policy");
        Node name = policyKey.value();
        TriggerPlugin plugin = name == null ? null : plugin(name, keys, plugins);
        boolean byRule = plugin == null && name != null && namesRule(name);
        boolean hasRule = keys.optional(RuleKeys.WHEN).given();
        Checked<PolicyType> chosen = attempt(() -> plugin != null || byRule
                ? null
                : policyKey
                        .read(node -> builtIn(node).orElseThrow(() -> unknown(node, plugins)), TYPES.get(0))
                        .get());
        PolicyType type = chosen.value();
        Checked<Map<String, Double>> given =
                keys.optional("parameters").section(section -> parameters(section, plugins, hasRule || byRule));
        Checked<Rule> rule = attempt(() -> RuleKeys.read(keys, given, byRule, states));
        KeyValues values = values(
                keys,
                type == null ? List.of() : type.parameters(),
                type != null || name == null ? type : builtIn(name).orElse(null));
        if (!policyKey.given()) {
            warnOfUnusedKeys(keys);
        }
        if (type != null && !given.get().isEmpty() && !hasRule) {
            warnOfMissingPlugin(keys, type, plugins);
        }
        if (hasRule && plugin != null && name != null && namesRule(name)) {
            keys.optional(RuleKeys.WHEN).warn("this has no effect, since a loaded plugin has the name rule");
        }
        values.requireValid();
        Map<String, Double> parameters = new TreeMap<>(plugin == null ? Map.of() : plugin.parameters());
        parameters.putAll(given.get());
        Policy policy;
        if (plugin != null) {
            Map<String, Double> own = new HashMap<>(parameters);
            own.keySet().retainAll(plugin.parameters().keySet());
            policy = new PluginPolicy(plugin, Map.copyOf(own));
        } else {
            policy = byRule ? new RulePolicy(rule.get(), period.get()) : policy(chosen.get(), values);
        }
        Safeguards safeguards = new Safeguards(
                values.of(GUARD).orElse(false), values.of(MAX_SILENCE).orElse(0));
        return new TriggerSection(safeguards.around(policy), values, parameters, rule.find());
    }

    private static boolean namesRule(Node name) {
        return Words.letters(name.shortText()).equals(RulePolicy.NAME);
    }

    /** A loaded plugin keeps a name that a built-in policy took later. A reader without the jars knows it by the policy's missing keys. */
    private static @Nullable TriggerPlugin plugin(Node name, Section keys, Plugins plugins) {
        PolicyType type = builtIn(name).orElse(null);
        if (type == null) {
            boolean statesRule = namesRule(name) && keys.optional(RuleKeys.WHEN).given();
            return (statesRule ? plugins.loadedOnly() : plugins).find(name.shortText());
        }
        boolean complete =
                type.parameters().stream().allMatch(parameter -> keys.keys().contains(parameter.key()));
        return Plugins.reserved(type.name())
                ? null
                : (complete ? plugins.loadedOnly() : plugins).find(name.shortText());
    }

    /** Returns what {@code --set} needs to choose a built-in policy or a rule. */
    public static List<String> settings(Policy policy) {
        Safeguards safeguards = policy.safeguards();
        return Stream.of(
                        Stream.of("policy=" + policy.name()),
                        policy.unwrapped() instanceof RulePolicy stated
                                ? RuleKeys.settings(stated.rule()).stream()
                                : policy.arguments().stream().map(TriggerSection::setting),
                        Stream.of(GUARD.name() + "=true")
                                .filter(setting -> safeguards.guard()
                                        && !policy.unwrapped().safeguards().guard()),
                        Stream.of(MAX_SILENCE.name() + "=" + safeguards.maxSilence())
                                .filter(setting -> safeguards.maxSilence() > 0))
                .flatMap(settings -> settings)
                .map(setting -> "trigger." + setting)
                .toList();
    }

    public void write(ResolvedText yaml) {
        yaml.word("policy", policy.name());
        values.write(yaml);
        if (!parameters.isEmpty()) {
            yaml.locally(() -> yaml.group("parameters", () -> parameters.forEach(yaml::number)));
        }
        if (rule != null) {
            RuleKeys.write(yaml, rule);
        }
        if (policy.unwrapped() instanceof RulePolicy chosen) {
            RuleKeys.agree(yaml, chosen.rule());
        }
    }

    private static String setting(Parameter.Argument<?> argument) {
        Object value = argument.value();
        return argument.parameter().key() + "="
                + (value instanceof Enum<?> choice
                        ? Words.of(choice)
                        : value instanceof Double real ? ResolvedText.numbers(real) : value);
    }

    /**
     * Only the chosen policy's keys are required. The processes must agree only on those of the policy that is named, also where a
     * plugin has that name, since a peer without the jar cannot tell the two apart.
     */
    private static KeyValues values(Section keys, List<Parameter<?>> chosen, @Nullable PolicyType named) {
        List<Key<?>> all = new ArrayList<>();
        TYPES.forEach(type -> type.parameters()
                .forEach(parameter -> all.add(
                        type.equals(named) ? key(parameter) : key(parameter).local())));
        all.addAll(List.of(GUARD, MAX_SILENCE));
        return new KeyValues(
                keys,
                all,
                key -> chosen.stream().anyMatch(parameter -> parameter.key().equals(key.name())));
    }

    private static Policy policy(PolicyType type, KeyValues values) {
        return type.factory().apply(new Parameter.Values() {
            @Override
            public <T> T get(Parameter<T> parameter) {
                return values.get(key(parameter));
            }
        });
    }

    @SuppressWarnings("unchecked") // Each kind of parameter fixes its own T.
    private static <T> Key<T> key(Parameter<T> parameter) {
        String name = parameter.key();
        if (parameter instanceof Parameter.Count count) {
            return (Key<T>) Key.count(name, count.most()).orElse(count.byDefault());
        }
        if (parameter instanceof Parameter.Choice<?> choice) {
            return (Key<T>) choice(choice);
        }
        return (Key<T>) Key.real(name, value -> value >= 0, "a " + name + " of 0 or more");
    }

    private static <E extends Enum<E>> Key<E> choice(Parameter.Choice<E> choice) {
        return Key.choice(choice.key(), choice.byDefault());
    }

    private static Optional<PolicyType> builtIn(Node name) {
        return TYPES.stream()
                .filter(type -> Words.letters(type.name()).equals(Words.letters(name.shortText())))
                .findFirst();
    }

    private static BadValue unknown(Node name, Plugins plugins) {
        String builtIn = TYPES.stream().map(PolicyType::name).collect(Collectors.joining(", "));
        String offered = plugins.loaded().stream().map(TriggerPlugin::name).collect(Collectors.joining(", "));
        String advice =
                offered.isEmpty() ? "; a trigger of your own needs --plugin JAR" : "; the plugins offer " + offered;
        return new BadValue(
                name,
                "expected one of " + builtIn + ", " + RulePolicy.NAME + ", but found " + name.describe() + advice);
    }

    /** With a rule, or without a plugin to ask, any name is kept. */
    private static Map<String, Double> parameters(Section keys, Plugins plugins, boolean hasRule) {
        Stream<String> names = hasRule
                ? keys.keys().stream()
                : plugins.loaded().isEmpty()
                        ? keys.keys().stream().filter(Plugins::wellFormed)
                        : plugins.loaded().stream().flatMap(plugin -> plugin.parameters().keySet().stream());
        return PlantNames.byName(names.distinct().toList(), keys::optional, (name, field) -> {
            Checked<Double> value = field.read(Numerals::real);
            if (!Plugins.wellFormed(name) && !Equations.wellFormed(name)) {
                throw field.refuse(RuleKeys.ILL_FORMED);
            }
            return value.find();
        });
    }

    /** A reader that takes any name does not run the trigger, and needs no jar. */
    private static void warnOfMissingPlugin(Section keys, PolicyType type, Plugins plugins) {
        if (!Plugins.reserved(type.name()) && plugins.loaded().isEmpty() && !plugins.anyName()) {
            keys.optional("parameters")
                    .warn("these have no effect on the built-in policy " + type.name()
                            + ", which is used here; for a plugin of that name, add --plugin JAR");
        }
    }

    private static void warnOfUnusedKeys(Section keys) {
        warnIfGiven(keys.optional(RuleKeys.WHEN), RulePolicy.NAME);
        for (PolicyType type : TYPES.subList(1, TYPES.size())) {
            type.parameters().forEach(parameter -> warnIfGiven(keys.optional(parameter.key()), type.name()));
        }
    }

    private static void warnIfGiven(Field key, String policy) {
        if (key.given()) {
            key.warn("this has no effect, since the policy defaults to lookahead; set trigger.policy to " + policy
                    + " to use it");
        }
    }
}
