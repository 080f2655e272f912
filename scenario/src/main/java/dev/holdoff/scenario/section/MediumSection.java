package dev.holdoff.scenario.section;

import dev.holdoff.loop.equations.EquationException;
import dev.holdoff.loop.medium.Access;
import dev.holdoff.loop.medium.ExpressionPriority;
import dev.holdoff.loop.medium.Network;
import dev.holdoff.loop.medium.Priority;
import dev.holdoff.loop.rule.SensorVariables;
import dev.holdoff.model.Turns;
import dev.holdoff.scenario.value.Key;
import dev.holdoff.scenario.value.KeyValues;
import dev.holdoff.scenario.value.Numerals;
import dev.holdoff.scenario.value.ResolvedText;
import dev.holdoff.scenario.yaml.BadValue;
import dev.holdoff.scenario.yaml.Echo;
import dev.holdoff.scenario.yaml.Field;
import dev.holdoff.scenario.yaml.Node;
import dev.holdoff.scenario.yaml.Section;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.stream.Collectors;

/**
 * The section {@code medium}.
 *
 * @param cycle the loops of each tick of the listed schedule; empty if none is used
 */
public record MediumSection(KeyValues values, List<String> names, Field priorityKey, List<List<Integer>> cycle) {
    /** The values of {@code medium.access}. */
    public enum Kind {
        ROUND_ROBIN,
        SCHEDULE,
        PRIORITY,
        ALOHA,
        CSMA;

        /** Returns it as a scenario spells it. */
        public String word() {
            return name().toLowerCase(Locale.ROOT);
        }
    }

    private static final int MAX_CYCLE = 10_000;

    private static final Key<Kind> ACCESS = Key.choice("access", Kind.ROUND_ROBIN);
    private static final Key<Integer> SLOTS = new Key<>("slots", Numerals.count(1, Network.MAX_LOOPS), 1);
    private static final Key<String> PRIORITY = new Key<>(
            "priority", node -> Expressions.text(node, "an expression, such as value or age * error_size"), "value");
    private static final Key<Double> PERSISTENCE = new Key<>("persistence", MediumSection::persistence, null);
    private static final Key<Integer> WINDOW = new Key<>("window", Numerals.count(1, Access.Csma.MAX_WINDOW), 16);

    /** Reads it for the loops of these names. */
    public static MediumSection read(Section keys, List<String> names) {
        KeyValues values = new KeyValues(keys, List.of(ACCESS, SLOTS, PRIORITY, PERSISTENCE, WINDOW), List.of());
        Field schedule =
                values.of(ACCESS).value() == Kind.SCHEDULE ? keys.required("schedule") : keys.optional("schedule");
        values.requireValid();
        Kind kind = values.get(ACCESS);
        warnIfUnused(keys, kind, "schedule", Kind.SCHEDULE, Kind.PRIORITY);
        warnIfUnused(keys, kind, PRIORITY.name(), Kind.PRIORITY);
        warnIfUnused(keys, kind, PERSISTENCE.name(), Kind.ALOHA);
        warnIfUnused(keys, kind, WINDOW.name(), Kind.CSMA);
        int slots = values.get(SLOTS);
        List<List<Integer>> cycle = List.of();
        if (kind == Kind.SCHEDULE || (kind == Kind.PRIORITY && schedule.given())) {
            cycle = schedule.read(node -> cycle(node, names, slots)).get();
            warnOfLoopsWithoutATurn(schedule, kind, cycle, names);
        }
        return new MediumSection(values, names, keys.optional(PRIORITY.name()), cycle);
    }

    /** A setting that changes the access, as in a sweep, is meant to leave the keys of the others behind. */
    private static void warnIfUnused(Section keys, Kind kind, String key, Kind... users) {
        Field access = keys.optional(ACCESS.name());
        boolean bySetting = access.given() && access.where().line() == 0;
        if (keys.optional(key).given() && !List.of(users).contains(kind) && !bySetting) {
            keys.optional(key)
                    .warn("this has no effect, since the access " + (access.given() ? "is " : "defaults to ")
                            + kind.word() + "; set medium.access to " + users[0].word() + " to use it");
        }
    }

    private static void warnOfLoopsWithoutATurn(Field key, Kind kind, List<List<Integer>> cycle, List<String> names) {
        List<String> left = new ArrayList<>(names);
        left.removeAll(cycle.stream().flatMap(List::stream).map(names::get).collect(Collectors.toSet()));
        if (!left.isEmpty()) {
            key.warn("this never serves " + LoopNames.describe(left)
                    + (kind == Kind.SCHEDULE
                            ? ", which will send nothing after tick 0"
                            : ", so a guard there has no turn to fall back on"));
        }
    }

    private static List<List<Integer>> cycle(Node node, List<String> names, int slots) {
        if (!(node instanceof Node.Sequence list) || list.items().isEmpty()) {
            throw BadValue.expected("a list with a loop for each tick of the cycle, such as [1, 2, 1, 3]", node);
        }
        if (list.items().size() > MAX_CYCLE) {
            throw new BadValue(node, "this passes the limit of " + MAX_CYCLE + " ticks for a cycle");
        }
        List<List<Integer>> cycle = new ArrayList<>();
        for (Node tick : list.items()) {
            List<Integer> loops = new ArrayList<>();
            String which = "tick " + (cycle.size() + 1) + " of the cycle has ";
            for (Node item : tick.items()) {
                int loop = LoopNames.find(item, names);
                if (loops.contains(loop)) {
                    throw new BadValue(item, which + "loop " + names.get(loop) + " twice");
                }
                loops.add(loop);
            }
            if (loops.size() > slots) {
                String listed =
                        LoopNames.describe(loops.stream().map(names::get).toList());
                throw new BadValue(
                        tick,
                        which + listed + ", but medium.slots is " + slots
                                + "; move some to another tick, or add slots");
            }
            cycle.add(List.copyOf(loops));
        }
        return List.copyOf(cycle);
    }

    private static double persistence(Node node) {
        double persistence = Numerals.probability(node);
        if (persistence == 0) {
            throw BadValue.expected("a probability above 0, or no loop would ever send", node);
        }
        return persistence;
    }

    public Kind kind() {
        return values.get(ACCESS);
    }

    public int slots() {
        return values.get(SLOTS);
    }

    /** Returns whether the turns are those of a listed schedule. */
    public boolean listsTurns() {
        return !cycle.isEmpty();
    }

    /** Returns the text of the priority, which only that access uses. */
    private String priority() {
        return values.get(PRIORITY);
    }

    /** With every loop wishing, this default gives ALOHA its highest throughput. */
    private double persistence() {
        return values.of(PERSISTENCE).orElse(Math.min(1, (double) slots() / names.size()));
    }

    /**
     * Returns the access, for loops whose designs have so many states.
     *
     * @throws dev.holdoff.scenario.yaml.ScenarioException if the priority does not suit one of them
     */
    public Access access(List<Integer> states) {
        return switch (kind()) {
            case ROUND_ROBIN, SCHEDULE -> new Access.Scheduled(turns());
            case PRIORITY -> new Access.ByPriority(turns(), priorities(states));
            case ALOHA -> new Access.Aloha(persistence());
            case CSMA -> new Access.Csma(values.get(WINDOW));
        };
    }

    private List<Turns> turns() {
        return cycle.isEmpty() ? Access.roundRobin(names.size(), slots()) : Access.listed(names.size(), cycle);
    }

    private List<Priority> priorities(List<Integer> states) {
        Map<Integer, Priority> byStates = new HashMap<>();
        List<Priority> priorities = new ArrayList<>();
        for (int count : states) {
            try {
                priorities.add(byStates.computeIfAbsent(
                        count,
                        n -> new ExpressionPriority(SensorVariables.scope(n).parse(priority()))));
            } catch (EquationException e) {
                throw priorityKey
                        .where()
                        .refuse(priorityKey.path(), e.getMessage() + " (loop " + names.get(priorities.size()) + ")");
            }
        }
        return List.copyOf(priorities);
    }

    /** Returns the access in a few words, such as "csma with a window of 16". */
    public String describe() {
        return switch (kind()) {
            case ROUND_ROBIN -> "round robin";
            case SCHEDULE -> "a schedule of " + cycle.size() + (cycle.size() == 1 ? " tick" : " ticks");
            case PRIORITY -> "the priority " + priority();
            case ALOHA -> "slotted ALOHA with a persistence of " + Echo.rounded(persistence());
            case CSMA -> "CSMA with a window of " + values.get(WINDOW);
        };
    }

    /** Writes the keys that the access uses. */
    public void write(ResolvedText yaml) {
        yaml.value(ACCESS.name(), kind().word());
        SLOTS.write(yaml, slots());
        if (!cycle.isEmpty()) {
            yaml.value("schedule", cycle.stream().map(this::spell).collect(Collectors.joining(", ", "[", "]")));
        }
        if (kind() == Kind.PRIORITY) {
            yaml.text(PRIORITY.name(), priority());
            yaml.derived(() -> PRIORITY.write(yaml, priority()));
        } else if (kind() == Kind.CSMA) {
            WINDOW.write(yaml, values.get(WINDOW));
        } else if (kind() == Kind.ALOHA && values.of(PERSISTENCE).find() != null) {
            PERSISTENCE.write(yaml, persistence());
        } else if (kind() == Kind.ALOHA) {
            PERSISTENCE.implied("the default, slots / loops").write(yaml, persistence());
        }
    }

    private String spell(List<Integer> loops) {
        String listed = loops.stream().map(names::get).map(ResolvedText::quoted).collect(Collectors.joining(", "));
        return loops.size() == 1 ? listed : "[" + listed + "]";
    }
}
