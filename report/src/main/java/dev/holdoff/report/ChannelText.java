package dev.holdoff.report;

import static dev.holdoff.report.Printout.counted;
import static dev.holdoff.report.Printout.fill;

import dev.holdoff.fitting.FitSummary;
import dev.holdoff.fitting.Fitter;
import dev.holdoff.fitting.RoundTrips;
import dev.holdoff.lab.Analysis;
import dev.holdoff.loop.Experiment;
import dev.holdoff.results.ChannelSummary;
import java.util.List;
import java.util.Objects;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/** Channels and fits for a person. */
public final class ChannelText {
    private static final int MOST_STATES_SHOWN = 16;

    private ChannelText() {}

    public static Printout of(FitSummary fit) {
        String headline = "Fitted a channel with {} to {} packets ({}), of which {} were lost.";
        Printout out = new Printout(
                headline, counted(fit.states(), "state"), (long) fit.packets(), fit.format(), (long) fit.lost());
        out.row("Log", loss(fit.lossRate(), fit.meanBurst()));
        if (fit.interval() != null) {
            out.row("Interval", "{}, which becomes one tick", millis(fit.interval()));
        }
        if (fit.roundTrips() != null) {
            roundTrips(fit.roundTrips(), out);
        }
        add(fit.channel(), out);
        out.row(
                "BIC",
                fit.candidates().stream()
                        .map(each -> fill("{}: {}", counted(each.states(), "state"), Math.round(each.bic())))
                        .collect(Collectors.joining("; ")));
        for (FitSummary.Bursts share : fit.bursts()) {
            if (share.atLeast() > 1 && Integer.bitCount(share.atLeast()) == 1) {
                String shares = "{%} in the log, {%} in the model, {%} if losses were independent";
                double model = Objects.requireNonNullElse(share.model(), 0.0);
                out.row("Bursts ≥ " + share.atLeast(), shares, share.log(), model, share.independent());
            }
        }
        if (fit.silent() > 0) {
            out.note(
                    "The log has silent ticks. The model's figures are for constant sending, so they can differ from the log's.");
        }
        if (fit.candidates().size() > 1 && fit.states() == Fitter.MAX_CHOSEN_STATES) {
            out.note("BIC tries no more states than this; --states does.");
        }
        if (fit.states() > 1) {
            out.note(
                    "No radio can report these states, which are hidden. Set channel.feedback: none, or the sensor is told them.");
        }
        fit.assumptions().forEach(assumption -> out.note("Assumed: {}.", assumption));
        fit.warnings().forEach(out::caution);
        return out;
    }

    static void add(ChannelSummary channel, Printout out) {
        out.row("Loss, sending always", loss(channel.lossRate(), channel.meanBurst()));
        if (channel.drop().size() > MOST_STATES_SHOWN) {
            out.row("Arrays", "{}; --json has them", counted(channel.drop().size(), "state"));
            return;
        }
        out.row("drop", "{}  starting in state {}", Printout.aligned(channel.drop()), channel.initialState());
        out.matrix("when_silent", channel.whenSilent());
        out.matrix("when_sending", channel.whenSending());
    }

    static void addReturnLinks(Analysis analysis, Experiment experiment, Printout out) {
        List<List<Double>> feedback = analysis.feedback();
        if (feedback != null && feedback.size() == 1) {
            out.row("Feedback", "none: the sensor learns only that a packet arrived");
        } else if (feedback != null && Math.max(feedback.size(), feedback.get(0).size()) > MOST_STATES_SHOWN) {
            out.row("Feedback", "{} reports; --json has the matrix", feedback.size());
        } else if (feedback != null) {
            out.matrix("Feedback", feedback);
        }
        ChannelSummary actuator = analysis.actuatorChannel();
        if (actuator != null) {
            String loss = loss(actuator.lossRate(), actuator.meanBurst());
            out.row("Inputs to the actuator", "{}; {}", loss, onLoss(experiment));
        }
    }

    /** Returns what the actuator does about a lost input. */
    public static String onLoss(Experiment experiment) {
        return switch (experiment.run().lateInput()) {
            case HOLD -> "the last one is held";
            case ZERO -> "zero is applied";
            case PLANNED -> "the last plan is followed";
        };
    }

    private static void roundTrips(RoundTrips trips, Printout out) {
        String range = millis(trips.least()) + " to " + millis(trips.largest());
        String within = millis(trips.percentiles().get(99));
        out.row("Round trip", "median {}, from {}; 99% within {}", millis(trips.median()), range, within);
        Double deadline = trips.deadline();
        if (deadline == null) {
            out.note(
                    "The channel has no delay. With --deadline, slower replies count as lost, and the rest become its delay.");
            return;
        }
        String late = "{}; {} of {} replies came later, and count as lost";
        out.row("Deadline", late, millis(deadline), (long) trips.late(), (long) trips.replies());
        int times = trips.delay().size();
        String least = millis(trips.delay().get(0));
        String most = millis(trips.delay().get(times - 1));
        out.row("Delay", times == 1 ? least : fill("{} equally likely times from {} to {}", times, least, most));
        out.note("The whole round trip is taken as the delay, not half of it. Each packet draws its delay anew,"
                + " so the log's spells of slow replies are not kept.");
    }

    private static String loss(double rate, @Nullable Double meanBurst) {
        return meanBurst != null
                ? fill("{%} lost, in bursts of {} on average", rate, meanBurst)
                : fill(rate > 0 ? "{%} lost, in a burst without end" : "{%} lost", rate);
    }

    private static String millis(double seconds) {
        return fill("{} ms", 1000 * seconds);
    }
}
