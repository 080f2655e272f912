package dev.holdoff.scenario.section;

import dev.holdoff.loop.equations.EquationException;
import dev.holdoff.loop.equations.Equations;
import dev.holdoff.loop.equations.Expression;
import dev.holdoff.loop.equations.Scope;
import dev.holdoff.loop.rule.Rule;
import dev.holdoff.loop.rule.SensorVariables;
import dev.holdoff.scenario.value.Numerals;
import dev.holdoff.scenario.value.ResolvedText;
import dev.holdoff.scenario.yaml.Checked;
import dev.holdoff.scenario.yaml.Echo;
import dev.holdoff.scenario.yaml.Field;
import dev.holdoff.scenario.yaml.Section;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Function;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/** The keys {@code trigger.when} and {@code trigger.memory}. */
final class RuleKeys {
    static final String WHEN = "when";
    static final String MEMORY = "memory";
    static final String ILL_FORMED = "a name has up to 64 letters, digits and underscores, and starts with no digit";

    private static final String EXAMPLE = "a condition, such as error_size >= 0.1 * state_size";
    private static final int MOST_MEMORIES = 32;

    private RuleKeys() {}

    /**
     * Returns the rule with those parameters that it uses, or null if there is none.
     *
     * @param chosen whether the rule is the policy. Another's parameters need not suit it.
     */
    static @Nullable Rule read(
            Section keys, Checked<Map<String, Double>> parameters, boolean chosen, Checked<Integer> states) {
        Field when = keys.optional(WHEN);
        Checked<String> condition = when.read(node -> Expressions.text(node, EXAMPLE));
        Map<String, Field> updates = new HashMap<>();
        Checked<Map<String, Rule.Memory>> memory = keys.optional(MEMORY).section(names -> memory(names, updates));
        if (!when.given() && chosen) {
            throw when.refuse(
                    "this key is missing; give " + EXAMPLE + ". A plugin that is called rule needs --plugin JAR");
        } else if (!when.given()) {
            keys.optional(MEMORY).forbid("this belongs to a rule; add trigger.when");
            return null;
        }
        Rule rule = new Rule(condition.get(), parameters.get(), memory.get());
        requireDistinct(keys, rule, chosen);
        Map<Field, Supplier<Expression>> parsers = new LinkedHashMap<>();
        parsers.put(when, () -> rule.condition(states.get()));
        rule.memory().forEach((name, each) -> parsers.put(updates.get(name), () -> rule.update(each, states.get())));
        Set<String> used = new HashSet<>();
        Checked.each(parsers.entrySet(), parser -> {
            Expression expression = parse(parser.getKey(), parser.getValue());
            if (parser.getKey().equals(when) && !expression.isCondition()) {
                throw when.refuse("this is a number, but must be " + EXAMPLE);
            }
            used.addAll(expression.names());
        });
        Map<String, Double> own = new HashMap<>(parameters.get());
        own.keySet().retainAll(used);
        for (String name : rule.parameters().keySet()) {
            if (chosen && !used.contains(name)) {
                keys.optional("parameters").warn(name + " has no effect, since the rule never uses it");
            }
        }
        return new Rule(condition.get(), own, memory.get());
    }

    static void write(ResolvedText yaml, Rule rule) {
        yaml.text(WHEN, rule.when());
        if (!rule.memory().isEmpty()) {
            yaml.locally(() -> yaml.group(
                    MEMORY,
                    () -> rule.memory()
                            .forEach((name, memory) -> yaml.group(ResolvedText.key(name), () -> {
                                yaml.value("initial", memory.initial());
                                yaml.text("next", memory.next());
                            }))));
        }
    }

    /** Each key has one digest, however many names it holds, so that the handshake stays within a datagram. */
    static void agree(ResolvedText yaml, Rule rule) {
        yaml.agreeOn(WHEN, rule.when().replace(" ", ""));
        yaml.agreeOn("parameters", parameters(rule).replace(" ", ""));
        yaml.agreeOn(MEMORY, memory(rule).replace(" ", ""));
    }

    /** Returns what {@code --set} needs in the section to state a rule. */
    static List<String> settings(Rule rule) {
        return List.of(
                "parameters=" + parameters(rule),
                WHEN + "=" + ResolvedText.quoted(rule.when()),
                MEMORY + "=" + memory(rule));
    }

    private static String parameters(Rule rule) {
        return inBraces(rule.parameters(), RuleKeys::number);
    }

    private static String memory(Rule rule) {
        return inBraces(
                rule.memory(),
                memory -> "{initial: " + number(memory.initial()) + ", next: " + ResolvedText.quoted(memory.next())
                        + "}");
    }

    private static <T> String inBraces(Map<String, T> entries, Function<T, String> spelling) {
        return entries.entrySet().stream()
                .map(entry -> ResolvedText.key(entry.getKey()) + ": " + spelling.apply(entry.getValue()))
                .collect(Collectors.joining(", ", "{", "}"));
    }

    private static String number(double value) {
        return ResolvedText.numbers(value + 0.0);
    }

    private static Map<String, Rule.Memory> memory(Section names, Map<String, Field> updates) {
        Map<String, Rule.Memory> memory = PlantNames.byName(names.keys(), names::required, (name, field) -> {
            Checked<Rule.Memory> read = field.section(keys -> {
                Checked<Double> initial = keys.optional("initial").read(Numerals::real, 0.0);
                Field update = keys.required("next");
                updates.put(name, update);
                Checked<String> next =
                        update.read(node -> Expressions.text(node, "an expression, such as 0.9 * eta + error_size"));
                return new Rule.Memory(initial.get(), next.get());
            });
            if (!Equations.wellFormed(name)) {
                throw field.refuse(ILL_FORMED);
            }
            return read.get();
        });
        if (memory.size() > MOST_MEMORIES) {
            throw names.refuse("a rule may remember " + MOST_MEMORIES + " numbers at most");
        }
        return memory;
    }

    /** Reports each name that would mean two things. */
    private static void requireDistinct(Section keys, Rule rule, boolean chosen) {
        Scope taken = SensorVariables.scope(1);
        Rule.OUTCOMES.forEach(taken::scalar);
        Checked.each(chosen ? List.of("parameters", MEMORY) : List.of(MEMORY), key -> {
            Checked.each((key.equals(MEMORY) ? rule.memory() : rule.parameters()).keySet(), name -> {
                if (taken.has(name)) {
                    throw keys.optional(key)
                            .refuse(Echo.quoted(name) + " already has a meaning in this rule; choose another name");
                }
                taken.scalar(name);
            });
        });
    }

    private static Expression parse(Field key, Supplier<Expression> parser) {
        try {
            return parser.get();
        } catch (EquationException e) {
            throw key.refuse(e.getMessage());
        }
    }
}
