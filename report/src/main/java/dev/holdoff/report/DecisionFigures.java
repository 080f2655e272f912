package dev.holdoff.report;

import dev.holdoff.loop.Experiment;
import dev.holdoff.model.trigger.Safeguards;
import dev.holdoff.report.TraceCurves.Cause;
import dev.holdoff.report.plot.Colours;
import dev.holdoff.report.plot.Curve;
import dev.holdoff.report.plot.Figure;
import dev.holdoff.report.plot.Plot;
import dev.holdoff.results.Criterion;
import dev.holdoff.results.Numbers;
import java.util.ArrayList;
import java.util.List;

/** The figures that show why one run's packets were sent. */
record DecisionFigures(Experiment experiment, TraceCurves trace) {
    /** The caption has a rule's whole text. */
    private static final int LONGEST_SIDE = 40;

    List<Figure> figures() {
        return Figure.all(Criterion.of(experiment).map(this::decision).orElse(List.of()), margin(), causes());
    }

    private List<Figure> decision(Criterion criterion) {
        Curve number = trace.last(criterion.number());
        if (number.blank()) {
            return List.of();
        }
        if (criterion.rule() != null) {
            Curve right = trace.last(row -> row.decision().level());
            Plot plot = new Plot("tick", "sides of the rule")
                    .line(Plot.shortened(criterion.label(), LONGEST_SIDE), Colours.BLUE, number)
                    .dashed(Plot.shortened(criterion.levelName(), LONGEST_SIDE), Colours.INK, right);
            String caption = "The last ticks. The rule sends when " + criterion.rule() + ".";
            return withPackets(plot, criterion).figure("decision", "What the rule decides by", caption);
        }
        Plot plot = new Plot("tick", criterion.label())
                .line("", Colours.BLUE, number)
                .dashed(criterion.levelName(), Colours.INK, trace.lastLevel(criterion.level()));
        String caption = Double.isNaN(criterion.level())
                ? "The last ticks."
                : "The last ticks. The policy sends when this number is " + Numbers.brief(criterion.level())
                        + " or more. A tick on which it was not evaluated has no dot.";
        return withPackets(plot, criterion).figure("decision", "What the policy decides by", caption);
    }

    private Plot withPackets(Plot plot, Criterion criterion) {
        for (Cause cause : Cause.values()) {
            plot.dots(cause.label, cause.colour, trace.last(cause::sent, criterion.number()));
        }
        return plot;
    }

    private List<Figure> margin() {
        Curve allowed = trace.last(row -> !row.sent(), row -> row.decision().guardMargin());
        Curve refused = trace.last(Cause.GUARD::sent, row -> row.decision().guardMargin());
        if (allowed.blank() && refused.blank()) {
            return List.of();
        }
        return new Plot("tick", "guard's margin")
                .dashed("", Colours.INK, trace.lastLevel(0))
                .dots("silence allowed", Colours.BLUE, allowed)
                .dots(Cause.GUARD.label, Cause.GUARD.colour, refused)
                .figure(
                        "guard",
                        "The guard's margin",
                        "The last ticks. The margin is the least room that silence would leave under the envelope, in units of size. Below 0 the guard sends. It is asked only when nothing else sends.");
    }

    private List<Figure> causes() {
        Safeguards safeguards = experiment.policy().safeguards();
        if (safeguards.equals(Safeguards.NONE)) {
            return List.of();
        }
        Plot plot = new Plot("tick", "packets so far");
        drawCount(Cause.POLICY, plot);
        if (safeguards.guard()) {
            drawCount(Cause.GUARD, plot);
        }
        if (safeguards.maxSilence() > 0) {
            drawCount(Cause.HEARTBEAT, plot);
        }
        return plot.figure("causes", "Why packets were sent", "The whole run. Each packet has exactly one cause.");
    }

    private void drawCount(Cause cause, Plot plot) {
        List<Curve.Point> points = new ArrayList<>(trace.packets(cause).curve().points());
        double total = points.get(points.size() - 1).y();
        points.add(new Curve.Point((double) trace.ticks, total));
        plot.line(cause.label + ": " + Numbers.count((long) total), cause.colour, new Curve(points));
    }
}
