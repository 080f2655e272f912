package dev.holdoff.scenario.section;

import dev.holdoff.loop.event.Event;
import dev.holdoff.model.Matrix;
import dev.holdoff.scenario.value.Cells;
import dev.holdoff.scenario.value.Durations;
import dev.holdoff.scenario.value.Matrices;
import dev.holdoff.scenario.value.Numerals;
import dev.holdoff.scenario.value.ResolvedText;
import dev.holdoff.scenario.value.Words;
import dev.holdoff.scenario.yaml.BadValue;
import dev.holdoff.scenario.yaml.Field;
import dev.holdoff.scenario.yaml.Location;
import dev.holdoff.scenario.yaml.Node;
import dev.holdoff.scenario.yaml.Problems;
import dev.holdoff.scenario.yaml.ScenarioException;
import dev.holdoff.scenario.yaml.Section;
import dev.holdoff.scenario.yaml.YamlSyntax;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/**
 * Events as scenarios and the API spell them: a tick, and one key that says what happens.
 *
 * @param plantStates 0 if unknown, and then not checked; so too channelStates
 * @param mostDelay the most that an event may add to the delay
 * @param plant null if there is none; it is needed to read a set point, a name or a formula
 */
public record Events(
        int plantStates,
        int channelStates,
        Duration mostDelay,
        @Nullable PlantSection plant,
        @Nullable Formulas formulas) {
    private static final List<String> KINDS =
            List.of("outage", "ack_loss", "drop", "delay", "kick", "stop", "setpoint");
    private static final String MODEL = "model";
    private static final String EXAMPLE = "{tick: 800, outage: 30}";

    /** The search for a set point that does not exist takes a while, so reading stops after so many. */
    private static final int MOST_REFUSED = 100;

    /** An event's key, and its value as YAML. */
    public record Spelling(String kind, String value) {}

    /** Makes a reader without a plant. */
    public Events(int plantStates, int channelStates) {
        this(plantStates, channelStates, DelayKeys.LONGEST, null, null);
    }

    /**
     * Reads one event, whose tick is {@link Event#SOONEST} if it names none.
     *
     * @throws ScenarioException with every problem found
     */
    public Event request(String json) {
        Location where = Location.whole("request");
        Problems problems = new Problems();
        Node typed = YamlSyntax.parse(json, line -> where);
        Node numbers = formulas == null ? typed : formulas.inlineEvent(typed, problems);
        Event event = new Field("", numbers, problems)
                .section(keys -> event(keys, keys.optional("tick"), false))
                .value();
        problems.throwIfAny();
        if (event == null) {
            throw typed.entries().stream().anyMatch(entry -> entry.key().equals("kick"))
                    ? where.refuse("kick", "there is no plant here to kick")
                    : where.refuse("setpoint", "there is no plant here to hold it");
        }
        return event;
    }

    public static Spelling spell(Event event) {
        if (event instanceof Event.Outage outage) {
            return new Spelling("outage", Long.toString(outage.ticks()));
        } else if (event instanceof Event.AckLoss loss) {
            return new Spelling("ack_loss", Long.toString(loss.ticks()));
        } else if (event instanceof Event.Drop drop) {
            return new Spelling("drop", drop.drop().isEmpty() ? MODEL : spell(drop.drop()));
        } else if (event instanceof Event.AddedDelay delay) {
            return new Spelling("delay", Durations.format(delay.by()));
        } else if (event instanceof Event.SetpointChange change) {
            return new Spelling(
                    "setpoint", ResolvedText.numbers(change.to().state().entries()));
        } else if (event instanceof Event.Kick kick) {
            return new Spelling("kick", spell(kick.by()));
        }
        return new Spelling("stop", "true");
    }

    /** Reads the list {@code events}, and leaves out those that have problems. */
    public List<Event> read(Field key) {
        List<Event> events = new ArrayList<>();
        int refused = 0;
        for (Node item : key.read(Events::items).orElse(List.of())) {
            Event event = key.part(item)
                    .section(keys -> event(keys, keys.required("tick"), true))
                    .value();
            if (event != null) {
                events.add(event);
            } else if (plant != null && ++refused == MOST_REFUSED) {
                break;
            }
        }
        return events;
    }

    /** Warns if an event comes after the run's end. */
    public static void warnIfTooLate(Field key, List<Event> events, long lastTick) {
        events.stream()
                .filter(event -> event.tick() > lastTick)
                .findFirst()
                .ifPresent(event -> key.warn(
                        "the event on tick " + event.tick() + " has no effect, since run.ticks is " + lastTick));
    }

    /** Spells an event as the resolved scenario holds it. */
    public String asTyped(Event event, Map<Event, String> typed) {
        String value = typed.get(event);
        if (value == null) {
            value = event instanceof Event.SetpointChange change && plant != null
                    ? new Setpoints(plant).spell(change.to())
                    : spell(event).value();
        }
        return "{tick: " + event.tick() + ", " + spell(event).kind() + ": " + value + "}";
    }

    private static List<Node> items(Node node) {
        if (node.isBlank()) {
            return List.of();
        }
        if (!(node instanceof Node.Sequence list)) {
            throw BadValue.expected("a list such as [" + EXAMPLE + "]", node);
        }
        if (list.items().size() > Event.MAX_PER_RUN) {
            throw new BadValue("there are more events than the limit of " + Event.MAX_PER_RUN);
        }
        return list.items();
    }

    /**
     * Returns null for an event that needs a plant where there is none, as a channel by itself has no use for it.
     *
     * @param refines whether a set point may be refined, which takes someone to read the note
     */
    private @Nullable Event event(Section keys, Field tickKey, boolean refines) {
        Function<Node, Long> ticks = Numerals.whole(1, RunSection.MAX_TICKS);
        long tick = tickKey.read(ticks).orElse(Event.SOONEST);
        List<String> given = keys.given(KINDS);
        if (given.size() != 1) {
            throw keys.refuse(
                    "an event needs exactly one of outage, ack_loss, drop, delay, kick, setpoint and stop, as in "
                            + EXAMPLE);
        }
        Field key = keys.optional(given.get(0));
        Function<Node, @Nullable Event> reader = node -> switch (given.get(0)) {
            case "outage" -> new Event.Outage(tick, ticks.apply(node));
            case "ack_loss" -> new Event.AckLoss(tick, ticks.apply(node));
            case "drop" -> new Event.Drop(tick, drop(node));
            case "delay" ->
                new Event.AddedDelay(
                        tick, Durations.between(Duration.ZERO, mostDelay).apply(node));
            case "kick" -> kick(tick, key, node);
            case "stop" -> stop(tick, node);
            default -> plant == null ? null : new Event.SetpointChange(tick, new Setpoints(plant).read(key, refines));
        };
        return key.read(reader).find();
    }

    private @Nullable Event kick(long tick, Field key, Node node) {
        if (!(node instanceof Node.Mapping) && !(plantStates == 0 && TypedValue.hasWords(node))) {
            List<Double> by = Cells.list(node).entries().map(Matrices.ENTRY).toList();
            return new Event.Kick(tick, sized(by, plantStates, "the plant", ""));
        } else if (plant == null) {
            return null;
        }
        Matrix by = PartialPoint.state(key, plant.names(), Matrix.zero(plantStates, 1));
        return new Event.Kick(tick, Arrays.stream(by.entries()).boxed().toList());
    }

    private List<Double> drop(Node node) {
        if (node.shortText().equalsIgnoreCase(MODEL)) {
            return List.of();
        }
        List<Double> drop =
                Cells.list(node).entries().map(Numerals::probability).toList();
        if (drop.size() == 1) {
            return Collections.nCopies(channelStates, drop.get(0));
        }
        return sized(
                drop, channelStates, "the channel", "; or give one probability for all, or '" + MODEL + "' to go back");
    }

    private static List<Double> sized(List<Double> values, int states, String owner, String advice) {
        if (states > 0 && values.size() != states) {
            throw new BadValue("expected a number for each of the " + states + " states of " + owner + ", but found "
                    + values.size() + advice);
        }
        return values;
    }

    private static Event stop(long tick, Node node) {
        if (!Words.flag(node)) {
            throw BadValue.expected("true", node);
        }
        return new Event.Stop(tick);
    }

    private static String spell(List<Double> values) {
        return ResolvedText.numbers(
                values.stream().mapToDouble(Double::doubleValue).toArray());
    }
}
