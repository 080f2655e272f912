package dev.holdoff.lab.simulation;

import dev.holdoff.lab.Tails;
import dev.holdoff.loop.Experiment;
import dev.holdoff.loop.simulation.SimulatedLoop;
import dev.holdoff.loop.step.SensorStep;
import dev.holdoff.model.batch.RunSet;

/**
 * How one loop fared on a shared medium, over the second half. Each share is one of its ticks.
 *
 * @param denied a wish that was not sent
 * @param collided a packet that met another
 * @param meanAge the ticks since the sample was taken on which the input rests
 */
public record Traffic(double wished, double denied, double collided, double meanAge, long longestAge) {
    /** Returns the loop as the medium served it, for judging its tails. */
    Experiment serving(Experiment loop) {
        return Tails.asServed(loop, wished, denied, collided);
    }

    /** The sums behind the figures. */
    static final class Counts {
        private long ticks;
        private long wishes;
        private long packets;
        private long collisions;
        private long ages;
        private long longestAge;

        Traffic figures() {
            double all = (double) ticks;
            return new Traffic(
                    (double) wishes / all,
                    (double) (wishes - packets) / all,
                    (double) collisions / all,
                    (double) ages / all,
                    longestAge);
        }
    }

    /** Counts for each run of a batch. */
    static final class Watch {
        private final SimulatedLoop loop;
        private final int[] wishes;
        private final int[] collisions;
        private final long[] present;
        private final long[] ages;
        private final long[] longest;

        Watch(SimulatedLoop loop, int runs) {
            this.loop = loop;
            wishes = new int[runs];
            collisions = new int[runs];
            present = new long[runs];
            ages = new long[runs];
            longest = new long[runs];
        }

        /** Takes a tick. The runs that have ended do not count. */
        void add() {
            SensorStep sensor = loop.plant().sensor();
            sensor.wishes().countIn(wishes);
            sensor.bid().collided.countIn(collisions);
            loop.ages(present);
            RunSet ended = loop.plant().ends().ended();
            for (int place = 0; place < ended.size(); place++) {
                present[ended.get(place)] = 0;
            }
            addAges();
        }

        private void addAges() {
            for (int run = 0; run < ages.length; run++) {
                ages[run] += present[run];
                // This is the larger of the two, in a form that is vectorised.
                long gain = present[run] - longest[run];
                longest[run] = present[run] - (gain & (gain >> 63));
            }
        }

        /** Adds a loop's runs to its totals, with the ticks and the packets that they had. */
        void conclude(Part part, long ticks, long packets) {
            Counts totals = part.tally().traffic;
            totals.ticks += ticks;
            totals.packets += packets;
            totals.wishes += part.sum(wishes);
            totals.collisions += part.sum(collisions);
            for (int run = part.from(); run < part.to(); run++) {
                totals.ages += ages[run];
                totals.longestAge = Math.max(totals.longestAge, longest[run]);
            }
        }
    }
}
