package dev.holdoff.lab;

import static java.util.Objects.requireNonNull;

import dev.holdoff.loop.Experiment;
import dev.holdoff.loop.medium.ExpressionPriority;
import dev.holdoff.loop.medium.ExpressionPriority.Trend;
import dev.holdoff.loop.medium.Share;
import dev.holdoff.loop.plant.ActualPlant;
import dev.holdoff.model.Channel;
import dev.holdoff.model.Design;
import dev.holdoff.model.Matrix;
import dev.holdoff.model.Plant;
import dev.holdoff.model.Turns;

/** The tails of the size. While packets are lost the loop is open, so they follow from the true plant's poles and not the model's. */
public final class Tails {
    /** The share of its wishes that a loop is taken to lose under a priority that may keep it waiting for ever. */
    private static final double STARVED = 1 - 1e-6;

    private Tails() {}

    /** Returns whether the bursts of either channel can give the size an infinite variance. */
    public static boolean heavy(Experiment experiment) {
        Experiment open = experiment.plant() instanceof ActualPlant actual ? asTrue(experiment, actual) : experiment;
        return open.design().heavyTails()
                || heavyOnTurns(open)
                || LossyActuator.design(open).filter(Design::heavyTails).isPresent();
    }

    /** Returns whether a schedule gives the model's size an infinite variance, since each lost packet costs the wait for the next turn. */
    public static boolean heavyOnTurns(Experiment experiment) {
        Share share = experiment.share();
        Turns turns = share != null && share.byTurnsAlone() ? share.turns() : null;
        Design design = experiment.design();
        return turns != null
                && design.growth() > 1 + 1e-12
                && design.growth() * design.growth() * design.channel().spectralRadius(turns) >= 1;
    }

    /**
     * Returns the loop with the medium's denials and collisions as losses of its channel. Under random access or a level priority they
     * are independent from tick to tick, at the rates that were seen. Turns, a guard or a priority that rises with the error serve a
     * loop in time, and leave it as it is.
     *
     * @param wished the share of the ticks with a wish, of which the other two are parts
     */
    public static Experiment asServed(Experiment experiment, double wished, double denied, double collided) {
        return switch (trend(experiment)) {
            case RISES_WITH_ERROR -> experiment;
            // The oldest loop keeps its slot through a burst, so any loop may have to sit out that burst.
            case RISES_WITH_AGE ->
                withChannel(
                        experiment,
                        requireNonNull(requireNonNull(experiment.share()).burstiest()));
            case LEVEL -> denied + collided > 0 ? withLosses(experiment, wished, denied, collided) : experiment;
            // It loses just when it is in need, so the rate that was seen is no guide.
            case FALLS -> withLosses(experiment, 1, STARVED, 0);
        };
    }

    /** Returns whether the loop's priority can fall while it waits, with no guard to insist on a turn. */
    public static boolean mayStarve(Experiment experiment) {
        return trend(experiment) == Trend.FALLS;
    }

    private static Trend trend(Experiment experiment) {
        Share share = experiment.share();
        if (share != null && share.turns() == null) {
            return Trend.LEVEL;
        }
        return share != null
                        && share.priority() instanceof ExpressionPriority priority
                        && !experiment.policy().safeguards().guard()
                ? priority.trend(experiment.design().plant().states())
                : Trend.RISES_WITH_ERROR;
    }

    private static Experiment withChannel(Experiment experiment, Channel channel) {
        Design design = experiment.design();
        return experiment.withDesign(new Design(design.plant(), design.feedback(), design.objective(), channel));
    }

    private static Experiment withLosses(Experiment experiment, double wished, double denied, double collided) {
        Channel link = experiment.design().channel();
        // Each state of the link is there three times: for a wish that gets through, one that is denied, and one that
        // collides.
        Matrix odds = Matrix.column(Math.max(0, wished - denied - collided), denied, collided)
                .times(1 / wished);
        Matrix silent = link.whenSilent();
        Matrix sending = link.whenSending();
        Matrix lost = link.drop().plus(link.delivery());
        Channel served = new Channel(
                link.drop().vstack(lost).vstack(lost),
                split(silent.hstack(silent).hstack(silent), odds),
                split(sending.hstack(silent).hstack(sending), odds),
                link.initialState());
        return withChannel(experiment, served);
    }

    private static Matrix split(Matrix moves, Matrix odds) {
        return moves.times(odds.get(0, 0)).vstack(moves.times(odds.get(1, 0))).vstack(moves.times(odds.get(2, 0)));
    }

    /** Returns whether the model's mean size of constant sending may lie far under the true one, so that it cannot vouch for rare bursts. */
    public static boolean beyondTheModel(Experiment experiment) {
        return experiment.wrongModel() || experiment.remote().ownFilter() != null || experiment.load() != null;
    }

    /** Gives the design the true plant's spectral radius, which is all that the tails depend on. */
    private static Experiment asTrue(Experiment experiment, ActualPlant actual) {
        Design design = experiment.design();
        Plant model = design.plant();
        double radius = actual.largestPole(
                experiment.regulation().setpoint(), experiment.run().seed());
        Plant plant = new Plant(
                Matrix.identity(model.states()).times(Math.min(radius, 1e50)),
                model.b(),
                model.noiseVariance(),
                model.noise(),
                model.initialState());
        return experiment.withDesign(new Design(plant, design.feedback(), design.objective(), design.channel()));
    }
}
