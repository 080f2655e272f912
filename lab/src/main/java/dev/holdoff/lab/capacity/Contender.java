package dev.holdoff.lab.capacity;

import dev.holdoff.loop.Experiment;
import dev.holdoff.results.Numbers;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * A kind of access, with the settings that are tuned for it.
 *
 * @param fixed the settings that choose it
 */
record Contender(String name, List<String> fixed, List<Dial> dials) {
    private static final int PRICES = 24;

    /**
     * Alternative settings of one key, in an order in which neighbours are alike.
     *
     * @param stride a first look tries one in so many
     */
    record Dial(List<String> settings, int start, int stride) {}

    static Contender roundRobin(Copies copies) {
        return new Contender("round robin", List.of("medium.access=round_robin", always(copies)), List.of());
    }

    /** Returns round robin with each of its ticks repeated, for one number of loops. A burst of turns helps a link that sending wakes up. */
    static Contender inBursts(Copies copies, int loops, int burst) {
        int slots = copies.slots();
        List<List<Integer>> cycle = new ArrayList<>();
        int first = 0;
        do {
            List<Integer> tick = IntStream.range(first, first + Math.min(slots, loops))
                    .mapToObj(loop -> loop % loops + 1)
                    .toList();
            cycle.addAll(Collections.nCopies(burst, tick));
            first = (first + slots) % loops;
        } while (first != 0);
        return new Contender(
                "turns in bursts of " + burst,
                List.of("medium.access=schedule", "medium.schedule=" + cycle, always(copies)),
                List.of());
    }

    /** Returns the others. The likely winner is first, in case the search is interrupted. CSMA keeps its window, since here a wider one costs nothing. */
    static List<Contender> others(Copies copies) {
        // A slot that goes to a poor link is lost to all loops, so it can pay to weigh the chance of delivery more than
        // the value does. And an error that must wait for a slot goes on growing.
        Dial priorities = dial(
                "medium.priority", 0, 1, "value", "value * delivery", "(value + delivery * error_size) * delivery^2");
        Dial persistences = dial(
                "medium.persistence", 2, 2, "1", "0.8", "0.6", "0.45", "0.3", "0.2", "0.1", "0.05", "0.02", "0.01");
        Dial eager = triggers(copies, 0);
        Dial sparing = triggers(copies, 2 * PRICES / 3);
        List<Contender> all = new ArrayList<>(List.of(
                new Contender("priority by value", List.of("medium.access=priority"), List.of(priorities, eager)),
                priority("error_size", copies),
                priority("age", copies),
                new Contender("round robin, triggered", List.of("medium.access=round_robin"), List.of(prices(eager))),
                new Contender("CSMA", List.of("medium.access=csma"), List.of(sparing)),
                new Contender("slotted ALOHA", List.of("medium.access=aloha"), List.of(sparing, persistences))));
        if (copies.ownAccess()) {
            all.add(new Contender("as written", List.of(), List.of()));
        }
        return List.copyOf(all);
    }

    private static String always(Copies copies) {
        return copies.trigger("policy: always");
    }

    private static Contender priority(String expression, Copies copies) {
        return new Contender(
                "priority by " + expression,
                List.of("medium.access=priority", "medium.priority=" + expression, always(copies)),
                List.of());
    }

    private static Dial dial(String key, int start, int stride, String... values) {
        return new Dial(Stream.of(values).map(value -> key + "=" + value).toList(), start, stride);
    }

    /** Returns a trigger that always wishes, and then the value trigger at rising prices. A price leaves slots empty, which rests a link and avoids collisions. */
    private static Dial triggers(Copies copies, int start) {
        Experiment loop = copies.loop();
        double bound = loop.design().objective().bound();
        double room = bound > loop.knownFloor() ? bound - loop.knownFloor() : bound;
        double highest = 2 * room / (1 - loop.design().feedback().closedLoop().spectralRadius());
        Stream<String> priced = IntStream.rangeClosed(1, PRICES)
                .mapToObj(i -> Numbers.rounded(highest * StrictMath.pow(2, (i - PRICES) / 2.0), 2))
                .map(price -> copies.trigger("policy: value, price: " + price));
        return new Dial(Stream.concat(Stream.of(always(copies)), priced).toList(), start, 4);
    }

    private static Dial prices(Dial triggers) {
        return new Dial(triggers.settings.subList(1, triggers.settings.size()), 0, triggers.stride);
    }

    List<Integer> start() {
        return dials.stream().map(Dial::start).toList();
    }

    /** Returns the settings with each dial at a position. */
    List<String> settings(List<Integer> positions) {
        return Stream.concat(
                        fixed.stream(),
                        IntStream.range(0, dials.size())
                                .mapToObj(i -> dials.get(i).settings.get(positions.get(i))))
                .toList();
    }
}
