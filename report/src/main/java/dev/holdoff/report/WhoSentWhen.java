package dev.holdoff.report;

import dev.holdoff.loop.TraceRow;
import dev.holdoff.report.plot.Colours;
import dev.holdoff.report.plot.Figure;
import dev.holdoff.report.plot.Shade;
import dev.holdoff.report.plot.Timeline;
import dev.holdoff.scenario.NetworkScenario;
import java.util.Arrays;
import java.util.List;

/** The timeline of a medium over the last ticks of a run, simulated or live. */
public final class WhoSentWhen {
    private static final int FEWEST_TICKS = 100;
    private static final int MOST_TICKS = 400;
    private static final List<Shade> FATES = List.of(
            new Shade("received", Colours.BLUE),
            new Shade("lost on its link", Colours.ORANGE),
            new Shade("collided", Colours.INK),
            new Shade("denied", "#cccccc"));

    private final List<String> names;
    private final long first;
    private final int[][] fates;

    public WhoSentWhen(NetworkScenario scenario, long lastTick) {
        names = scenario.names();
        int wanted = Math.max(
                FEWEST_TICKS,
                Math.min(MOST_TICKS, 3 * names.size() / scenario.network().slots()));
        first = Math.max(1, lastTick - wanted + 1);
        fates = new int[names.size()][(int) (lastTick - first + 1)];
        Arrays.stream(fates).forEach(row -> Arrays.fill(row, -1));
    }

    public void add(int loop, TraceRow row) {
        if (row.tick() >= first) {
            fates[loop][(int) (row.tick() - first)] = fate(row);
        }
    }

    private static int fate(TraceRow row) {
        if (!row.sent()) {
            return row.link().wished() ? 3 : -1;
        }
        return row.link().collided() ? 2 : row.received() ? 0 : 1;
    }

    /** Draws the listed loops. The caption calls the run by the given words. */
    public List<Figure> figure(List<Integer> listed, String run) {
        Timeline timeline = new Timeline(
                listed.stream().map(names::get).toList(),
                first,
                listed.stream().map(loop -> fates[loop]).toList(),
                FATES);
        return timeline.figure(
                "timeline",
                "Who sent when",
                "The end of " + run + (listed.size() < fates.length ? ", for the loops in the table" : "")
                        + ". Blank: the loop did not wish to send, or its run had ended.");
    }
}
