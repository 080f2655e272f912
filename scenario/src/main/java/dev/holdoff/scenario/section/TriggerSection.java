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
import dev.holdoff.scenario.yaml.Checked;
import dev.holdoff.scenario.yaml.Field;
import dev.holdoff.scenario.yaml.Node;
import dev.holdoff.scenario.yaml.Section;
import java.time.Duration;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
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
    private static final Key<Boolean> GUARD = new Key<>("guard", Words::flag, null);
    private static final Key<Integer> MAX_SILENCE =
            new Key<>("max_silence", Numerals.count(1, Integer.MAX_VALUE), null);

    /** Takes the number of states that the sensor sees. */
    public static TriggerSection read(
            Section keys, Plugins plugins, Checked<Integer> states, Checked<Duration> period) {
        Field policyKey = keys.optional("policy");
        Node name = policyKey.value();
        String word = name == null ? TYPES.get(0).name() : name.shortText();
        PolicyType named = TYPES.stream()
                .filter(each -> Words.letters(each.name()).equals(Words.letters(word)))
                .findFirst()
                .orElse(null);
        boolean namesRule = Words.letters(word).equals(RulePolicy.NAME);
        boolean hasRule = keys.optional(RuleKeys.WHEN).given();
        TriggerPlugin plugin = plugin(word, named, namesRule && hasRule, keys, plugins);
        boolean byRule = plugin == null && namesRule;
        PolicyType type = plugin == null ? named : null;

        if (name != null && plugin == null && type == null && !byRule) {
            policyKey.problem(unknown(name, plugins));
        }
        Checked<Map<String, Double>> given =
                keys.optional("parameters").section(section -> parameters(section, plugins, hasRule || byRule));
        Checked<Rule> rule = attempt(() -> RuleKeys.read(keys, given, byRule, states));
        KeyValues values = values(keys, type == null ? List.of() : type.parameters(), named);
        if (!policyKey.given()) {
            warnIfGiven(keys.optional(RuleKeys.WHEN), RulePolicy.NAME);
            for (PolicyType other : TYPES.subList(1, TYPES.size())) {
                other.parameters().forEach(parameter -> warnIfGiven(keys.optional(parameter.key()), other.name()));
            }
        }
        if (type != null && !given.get().isEmpty() && !hasRule) {
            warnOfMissingPlugin(keys, type, plugins);
        }
        if (hasRule && plugin != null && namesRule) {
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
        } else if (byRule) {
            policy = new RulePolicy(rule.get(), period.get());
        } else if (type != null) {
            policy = policy(type, values);
        } else {
            throw new Checked.Reported();
        }
        Safeguards safeguards = new Safeguards(
                values.of(GUARD).orElse(false), values.of(MAX_SILENCE).orElse(0));
        return new TriggerSection(safeguards.around(policy), values, parameters, rule.find());
    }

    /** A loaded plugin keeps a name that a built-in policy took later. A reader without the jars knows it by the policy's missing keys. */
    private static @Nullable TriggerPlugin plugin(
            String name, @Nullable PolicyType type, boolean statesRule, Section keys, Plugins plugins) {
        boolean complete = type == null
                ? statesRule
                : type.parameters().stream().map(Parameter::key).allMatch(keys.keys()::contains);
        return Plugins.reserved(name) ? null : (complete ? plugins.loadedOnly() : plugins).find(name);
    }

    /** Returns what {@code --set} needs to choose a built-in policy or a rule. */
    public static List<String> settings(Policy policy) {
        List<String> settings = new ArrayList<>(List.of("policy=" + policy.name()));
        if (policy.unwrapped() instanceof RulePolicy stated) {
            settings.addAll(RuleKeys.settings(stated.rule()));
        } else {
            policy.arguments()
                    .forEach(each -> settings.add(each.parameter().key() + "=" + ResolvedText.word(each.value())));
        }
        if (policy.safeguards().guard() && !policy.unwrapped().safeguards().guard()) {
            settings.add(GUARD.name() + "=true");
        }
        if (policy.safeguards().maxSilence() > 0) {
            settings.add(MAX_SILENCE.name() + "=" + policy.safeguards().maxSilence());
        }
        return settings.stream().map(setting -> "trigger." + setting).toList();
    }

    public void write(ResolvedText yaml) {
        yaml.value("policy", policy.name());
        values.write(yaml);
        if (!parameters.isEmpty()) {
            yaml.locally(() -> yaml.group("parameters", () -> parameters.forEach(yaml::value)));
        }
        if (rule != null) {
            RuleKeys.write(yaml, rule);
        }
        if (policy.unwrapped() instanceof RulePolicy chosen) {
            RuleKeys.agree(yaml, chosen.rule());
        }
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
        return new KeyValues(keys, all, chosen.stream().map(Parameter::key).toList());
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
            return (Key<T>) new Key<>(name, Numerals.count(1, count.most()), count.byDefault());
        } else if (parameter instanceof Parameter.Choice<?> choice) {
            return (Key<T>) choice(choice);
        }
        return (Key<T>) new Key<>(name, Numerals.real(value -> value >= 0, "a " + name + " of 0 or more"), null);
    }

    private static <E extends Enum<E>> Key<E> choice(Parameter.Choice<E> choice) {
        return Key.choice(choice.key(), choice.byDefault());
    }

    private static String unknown(Node name, Plugins plugins) {
        String builtIn = TYPES.stream().map(PolicyType::name).collect(Collectors.joining(", "));
        String offered = plugins.loaded().stream().map(TriggerPlugin::name).collect(Collectors.joining(", "));
        String advice =
                offered.isEmpty() ? "; a trigger of your own needs --plugin JAR" : "; the plugins offer " + offered;
        return "expected one of " + builtIn + ", " + RulePolicy.NAME + ", but found " + name.describe() + advice;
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

    private static void warnIfGiven(Field key, String policy) {
        if (key.given()) {
            key.warn("this has no effect, since the policy defaults to lookahead; set trigger.policy to " + policy
                    + " to use it");
        }
    }
}
