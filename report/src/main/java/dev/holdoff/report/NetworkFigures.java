package dev.holdoff.report;

import static java.util.Objects.requireNonNull;
import static java.util.Objects.requireNonNullElse;

import dev.holdoff.lab.simulation.Ensemble;
import dev.holdoff.lab.simulation.NetworkSimulation;
import dev.holdoff.lab.simulation.NetworkSummary;
import dev.holdoff.lab.simulation.NetworkSummary.Loop;
import dev.holdoff.lab.simulation.Verdict;
import dev.holdoff.loop.Runs;
import dev.holdoff.loop.medium.Network;
import dev.holdoff.loop.plant.PlantException;
import dev.holdoff.loop.plugin.TriggerException;
import dev.holdoff.loop.simulation.SimulatedNetwork;
import dev.holdoff.report.plot.Colours;
import dev.holdoff.report.plot.Curve;
import dev.holdoff.report.plot.Figure;
import dev.holdoff.report.plot.Layer;
import dev.holdoff.report.plot.Plot;
import dev.holdoff.report.plot.Thinner;
import dev.holdoff.scenario.NetworkScenario;
import java.util.Comparator;
import java.util.List;
import java.util.function.Function;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** The figures of simulated loops on one medium. */
final class NetworkFigures {
    private static final int MAX_CURVES = 6;
    private static final String ACROSS = "loop, by its number";

    private NetworkFigures() {}

    static List<Figure> of(NetworkScenario scenario, NetworkSimulation simulation) {
        NetworkSummary summary = simulation.summary();
        if (summary.objective() == null) {
            return List.of();
        }
        return Figure.all(
                whoSentWhen(scenario, NetworkText.listed(summary)),
                margins(summary.loops()),
                moments(simulation),
                traffic(summary.loops()));
    }

    /** Plays the first run again, and shows its last ticks. */
    private static List<Figure> whoSentWhen(NetworkScenario scenario, List<Integer> listed) {
        Network network = scenario.network();
        WhoSentWhen timeline = new WhoSentWhen(scenario, network.lastTick());
        try {
            SimulatedNetwork.prepare(network).apply(Runs.LIVE).trace(network.lastTick(), timeline::add);
        } catch (TriggerException | PlantException e) {
            return List.of();
        }
        return timeline.figure(listed, "the first run");
    }

    private static List<Figure> margins(List<Loop> loops) {
        Plot plot = new Plot(ACROSS, "settled mean square / bound")
                .wholeAcross()
                .dashed("bound", Colours.INK, Curve.level(0.5, loops.size() + 0.5, 1));
        if (loops.stream().anyMatch(loop -> loop.ofBound() > 10)) {
            plot.logUp();
        }
        plot.dots(Verdict.MET.label(), Colours.BLUE, judged(loops, Verdict.MET))
                .dots(Verdict.VIOLATED.label(), Colours.VERMILION, judged(loops, Verdict.VIOLATED))
                .dots(Verdict.UNDECIDED.label(), Colours.ORANGE, judged(loops, Verdict.UNDECIDED));
        return plot.figure("margins", "How near each loop is to its bound", "A loop that overflowed has no dot.");
    }

    private static Curve judged(List<Loop> loops, Verdict verdict) {
        return byLoop(loops, loop -> loop.summary().objective() == verdict ? loop.ofBound() : Double.NaN);
    }

    private static List<Figure> traffic(List<Loop> loops) {
        Curve packets = byLoop(loops, loop -> loop.summary().steadyFraction());
        Plot plot = new Plot(ACROSS, "share of the ticks")
                .wholeAcross()
                .dots("packets", Colours.BLUE, packets)
                .add(Layer.Style.RINGS, "denied", Colours.GREY, byLoop(loops, Loop::deniedFraction));
        if (loops.stream().anyMatch(loop -> requireNonNullElse(loop.collidedFraction(), 0.0) > 0)) {
            plot.add(Layer.Style.CROSSES, "collided", Colours.INK, byLoop(loops, Loop::collidedFraction));
        }
        return plot.figure(
                "traffic",
                "What became of each loop's wishes",
                "Over the second half. A collision counts as a packet.");
    }

    private static Curve byLoop(List<Loop> loops, Function<Loop, @Nullable Double> figure) {
        return new Curve(IntStream.range(0, loops.size())
                .mapToObj(i -> new Curve.Point(i + 1, requireNonNullElse(figure.apply(loops.get(i)), Double.NaN)))
                .toList());
    }

    private static List<Figure> moments(NetworkSimulation simulation) {
        List<Loop> loops = simulation.summary().loops();
        List<Integer> worst = IntStream.range(0, loops.size())
                .filter(i -> simulation.loops().get(i).ensemble() != null)
                .boxed()
                .sorted(Comparator.comparing(loops::get, NetworkSummary.WORST_FIRST))
                .limit(MAX_CURVES)
                .toList();
        double ticks = (double) requireNonNull(simulation.summary().ticks());
        Plot plot = new Plot("tick", "mean square / envelope")
                .logUp()
                .dashed("envelope", Colours.INK, Curve.level(0, ticks, 1));
        for (int place = 0; place < worst.size(); place++) {
            Ensemble ensemble =
                    requireNonNull(simulation.loops().get(worst.get(place)).ensemble());
            Thinner ratio = new Thinner(ticks);
            for (int k = 0; k <= ensemble.ticks(); k++) {
                ratio.add(k, ensemble.meanSquare(k) / ensemble.envelope(k));
            }
            plot.line("loop " + loops.get(worst.get(place)).name(), Colours.nth(place), ratio.curve());
        }
        return plot.figure(
                "second-moment",
                "The second moments against their envelopes",
                "The plain means of the runs" + (worst.size() < loops.size() ? ", for the worst loops." : "."));
    }
}
