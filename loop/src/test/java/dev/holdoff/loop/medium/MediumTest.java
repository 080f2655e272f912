package dev.holdoff.loop.medium;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.holdoff.loop.Clocking;
import dev.holdoff.loop.Experiment;
import dev.holdoff.loop.LateInput;
import dev.holdoff.loop.Placement;
import dev.holdoff.loop.RunSettings;
import dev.holdoff.loop.Runs;
import dev.holdoff.loop.random.Draws;
import dev.holdoff.model.Designs;
import dev.holdoff.model.Turns;
import dev.holdoff.model.trigger.Policy;
import java.time.Duration;
import java.util.Comparator;
import java.util.List;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

class MediumTest {
    private static final RunSettings RUN = new RunSettings(
            1,
            Duration.ofMillis(5),
            Clocking.LOCKSTEP,
            7,
            Duration.ofMillis(3),
            LateInput.HOLD,
            Duration.ofSeconds(10),
            Duration.ZERO,
            Placement.AUTO);

    @Test
    void theHighestPrioritiesSendWithTiesToTheLowerIndexAndInsistingGuardsFirst() {
        SplittableRandom random = new SplittableRandom(1);
        double[] values = {Double.NEGATIVE_INFINITY, -1, 0, 1, 2, 3, Double.POSITIVE_INFINITY};
        for (int trial = 0; trial < 2000; trial++) {
            Bid[] bids = bids(1 + random.nextInt(20), 2);
            int slots = 1 + random.nextInt(bids.length);
            for (Bid bid : bids) {
                for (int run = 0; run < 2; run++) {
                    bid.priorities[run] = values[random.nextInt(values.length)];
                    if (random.nextInt(5) > 0) {
                        bid.asking.add(run);
                        if (random.nextInt(10) == 0) {
                            bid.insisting.add(run);
                        }
                    }
                }
            }
            new Ranking(bids.length, slots, 2).resolve(1, bids);

            List<Integer> best = IntStream.range(0, bids.length)
                    .filter(i -> bids[i].asking.contains(1))
                    .boxed()
                    .sorted(Comparator.comparing((Integer i) -> !bids[i].insisting.contains(1))
                            .thenComparing(i -> bids[i].insisting.contains(1) ? 0 : -bids[i].priorities[1]))
                    .limit(slots)
                    .toList();
            assertThat(IntStream.range(0, bids.length).filter(i -> bids[i].senders.contains(1)))
                    .containsExactlyInAnyOrderElementsOf(best);
        }
    }

    @Test
    void roundRobinGivesEachTickItsSlotsInOrder() {
        List<Turns> turns = Access.roundRobin(5, 2);

        assertThat(IntStream.rangeClosed(1, 6)
                        .mapToObj(tick -> IntStream.range(0, 5)
                                .filter(loop -> turns.get(loop).on(tick))
                                .boxed()
                                .toList()))
                .containsExactly(
                        List.of(0, 1), List.of(2, 3), List.of(0, 4), List.of(1, 2), List.of(3, 4), List.of(0, 1));
        assertThat(Access.roundRobin(3, 4)).containsOnly(Turns.EVERY_TICK);
    }

    /** 200,000 draws for each loop have a standard error of at most 0.0012, so 0.006 is five of them. */
    @Test
    void alohaAndCsmaDeliverWhatTheirClosedFormsSay() {
        assertThat(deliveredAlone(new Access.Aloha(0.3), 4, 1)).isCloseTo(0.3 * Math.pow(0.7, 3), within(0.006));
        assertThat(deliveredAlone(new Access.Aloha(0.8), 5, 3))
                .isCloseTo(0.8 * Math.pow(1 - 0.8 / 3, 4), within(0.006));
        // With one slot a loop wins if all three others draw more than it does.
        double wins = IntStream.range(0, 8)
                .mapToDouble(draw -> Math.pow((7.0 - draw) / 8, 3) / 8)
                .sum();
        assertThat(deliveredAlone(new Access.Csma(8), 4, 1)).isCloseTo(wins, within(0.006));
        // With a slot for every loop, it only needs a draw of its own.
        assertThat(deliveredAlone(new Access.Csma(8), 4, 4)).isCloseTo(Math.pow(7.0 / 8, 3), within(0.006));
    }

    private static double deliveredAlone(Access access, int loops, int slots) {
        List<String> names =
                IntStream.rangeClosed(1, loops).mapToObj(Integer::toString).toList();
        Experiment paper = Experiment.of(Designs.paper(), new Policy.Always(), RUN);
        Medium medium = Network.of(
                        names,
                        names.stream()
                                .map(name -> paper.with(paper.policy(), Draws.seedOfLoop(7, name)))
                                .toList(),
                        access,
                        slots)
                .medium(new Runs(0, 100));
        Bid[] bids = bids(loops, 100);
        long delivered = 0;
        for (int tick = 1; tick <= 2000; tick++) {
            for (Bid bid : bids) {
                bid.clear();
                bid.asking.fill();
            }
            medium.resolve(tick, bids);
            delivered += bids[1].senders.size() - bids[1].collided.size();
        }
        return (double) delivered / 200_000;
    }

    private static Bid[] bids(int loops, int runs) {
        return Stream.generate(() -> new Bid(runs)).limit(loops).toArray(Bid[]::new);
    }
}
