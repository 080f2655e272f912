package dev.holdoff.lab.simulation;

import com.fasterxml.jackson.annotation.JsonValue;
import dev.holdoff.lab.LossyActuator;
import dev.holdoff.lab.LostInputCurve;
import dev.holdoff.lab.Tails;
import dev.holdoff.loop.Experiment;
import dev.holdoff.model.Design;
import dev.holdoff.model.analysis.ConstantSending;
import dev.holdoff.model.analysis.ConstantSendingCurve;
import dev.holdoff.model.analysis.EquivalentLoop;
import java.util.Locale;
import java.util.OptionalDouble;

/** Whether the mean square stays under its envelope on all ticks at once. docs/method.md gives the reasoning. */
public enum Verdict {
    MET,
    VIOLATED,
    UNDECIDED;

    /** The chance of a wrong "met" that the tests are designed for, and likewise of a wrong "violated". */
    public static final double RISK = 0.01;

    private static final double ENVELOPE = 1 + 1e-12;

    public static Verdict on(Experiment experiment, Ensemble ensemble) {
        Falls falls = ensemble.tally.falls;
        if (falls != null && falls.overflows() > 0) {
            return VIOLATED;
        }
        double cappedLimit = cappedLimit(ensemble);
        // The confidence limits assume tails that a loop which can fall does not have.
        boolean under = falls == null || falls.runs() == 0;
        boolean exact = true;
        for (int k = 1; k <= ensemble.ticks(); k++) {
            Estimate estimate = ensemble.estimate(k);
            boolean known = estimate.method() == Estimate.Method.EXACT;
            if (estimate.lower() > ENVELOPE || (!known && ensemble.tally.relativeSize.cappedMean(k) > cappedLimit)) {
                return VIOLATED;
            }
            under &= estimate.upper() <= ENVELOPE;
            exact &= known;
        }
        Traffic traffic = ensemble.traffic();
        return under
                        && (exact
                                || !tailsMayHideViolation(
                                        experiment, traffic.wished(), traffic.denied(), traffic.collided()))
                ? MET
                : UNDECIDED;
    }

    /** Any tick of any loop can raise a false alarm, so the lower limits and the capped means share the risk out over them all. */
    static double riskOfEachAlarm(Tally tally) {
        return RISK / 2 / ((double) tally.loop.loopsOnMedium() * tally.ticks());
    }

    /**
     * Returns whether rare bursts, which the runs may not hold, are known to matter: the tails are heavy, and the exact mean
     * size of constant sending settles above the bound, or nowhere. Under jitter or without prediction, that of the equivalent
     * loop stands in, which can only withhold a "met". Where that mean is not known with lost inputs, each channel is judged by itself.
     * Where the model cannot give it at all, heavy tails are enough.
     */
    public static boolean tailsMayHideViolation(Experiment experiment) {
        if (Tails.beyondTheModel(experiment)) {
            return Tails.heavy(experiment);
        }
        if (Tails.heavyOnTurns(experiment)
                && !(ConstantSendingCurve.of(experiment.scheduled()).limit()
                        <= experiment.design().objective().bound())) {
            return true;
        }
        LostInputCurve lossy = LostInputCurve.of(experiment).orElse(null);
        if (lossy != null) {
            OptionalDouble settled = lossy.steady().max();
            if (settled.isPresent()) {
                return Tails.heavy(experiment)
                        && settled.getAsDouble()
                                > experiment.design().objective().bound();
            }
            if (lossy.firstViolation().isPresent()) {
                return true;
            }
        }
        return tailsMayHideViolation(experiment, experiment.design())
                || LossyActuator.design(experiment)
                        .filter(design -> tailsMayHideViolation(experiment, design))
                        .isPresent();
    }

    /** The same for a loop on a medium, on its own channel and {@linkplain Tails#asServed as it was served}. */
    public static boolean tailsMayHideViolation(Experiment experiment, double wished, double denied, double collided) {
        Experiment served = Tails.asServed(experiment, wished, denied, collided);
        return tailsMayHideViolation(experiment) || (!served.equals(experiment) && tailsMayHideViolation(served));
    }

    private static boolean tailsMayHideViolation(Experiment experiment, Design design) {
        if (!design.heavyTails()) {
            return false;
        }
        EquivalentLoop loop = experiment.withDesign(design).equivalent();
        return !(design.meanSquareStable()
                && ConstantSending.settledBound(loop.design()) + loop.floor()
                        <= design.objective().bound());
    }

    @JsonValue
    public String label() {
        return name().toLowerCase(Locale.ROOT);
    }

    /**
     * Where one run dwarfs the rest, the standard error is as large as the mean and a t test sees nothing. Sizes capped
     * at C have a mean no larger, and Bernstein's inequality bounds theirs: P(mean > 1 + t) ≤ exp(−n t² / (2C + 2Ct/3)).
     */
    private static double cappedLimit(Ensemble ensemble) {
        double runs = (double) ensemble.runs();
        double k = -StrictMath.log(riskOfEachAlarm(ensemble.tally)) * Moments.CAP / runs;
        return 1 + k / 3 + Math.sqrt(k * k / 9 + 2 * k);
    }
}
