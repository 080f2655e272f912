package dev.holdoff.lab;

import dev.holdoff.loop.Experiment;
import dev.holdoff.loop.medium.ExpressionPriority;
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
     * Returns the loop with the medium's denials and collisions as losses of its channel, independent from tick to tick and at the rates
     * that were seen. A priority that rises while a loop waits, or a guard, leaves the loop as it is. Any other priority that
     * reads the error may deny a loop just when it is in need, so the rate that was seen is no guide, and nearly every wish counts as lost.
     *
     * @param wished the share of the ticks with a wish, of which the other two are parts
     */
    public static Experiment asServed(Experiment experiment, double wished, double denied, double collided) {
        Share share = experiment.share();
        if (share != null && share.turns() != null) {
            if (!(share.priority() instanceof ExpressionPriority priority)
                    || experiment.policy().safeguards().guard()
                    || priority.risesWithNeed(experiment.design().plant().states())) {
                return experiment;
            } else if (!priority.blind()) {
                return withLosses(experiment, 1, STARVED, 0);
            }
        }
        return denied + collided > 0 ? withLosses(experiment, wished, denied, collided) : experiment;
    }

    private static Experiment withLosses(Experiment experiment, double wished, double denied, double collided) {
        Design design = experiment.design();
        Channel link = design.channel();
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
        return experiment.withDesign(new Design(design.plant(), design.feedback(), design.objective(), served));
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
