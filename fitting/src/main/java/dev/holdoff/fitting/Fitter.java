package dev.holdoff.fitting;

import dev.holdoff.fitting.log.PacketLog;
import dev.holdoff.model.Channel;
import dev.holdoff.model.analysis.ConstantSending;
import dev.holdoff.results.BadInputException;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.SplittableRandom;
import java.util.stream.IntStream;

/** Fits channels to one log. Restarts are seeded, so a log always gives the same channel. */
public final class Fitter {
    public static final int MAX_STATES = 8;

    /** The most that BIC tries. */
    public static final int MAX_CHOSEN_STATES = 4;

    private static final int SCOUTING_ROUNDS = 5;
    private static final int MAX_ROUNDS = 80;
    private static final int FINALISTS = 2;
    private static final double TOLERANCE = 1e-3;

    /** A fitted channel. A lower BIC is better. */
    public record Fit(Channel channel, double logLikelihood, double bic) {}

    private record Estimate(Parameters parameters, double logLikelihood) {}

    private final PacketLog log;
    private final Phrases phrases;

    public Fitter(PacketLog log) {
        this.log = log;
        phrases = new Phrases(log);
    }

    /** Fits one state, two and so on, up to and including the first that BIC rejects. */
    public List<Fit> candidates() {
        List<Fit> fits = new ArrayList<>(List.of(fit(1)));
        boolean varied = log.count(PacketLog.LOST) > 0 && log.count(PacketLog.DELIVERED) > 0;
        for (int states = 2; varied && states <= MAX_CHOSEN_STATES; states++) {
            fits.add(fit(states));
            if (fits.get(states - 1).bic() >= fits.get(states - 2).bic()) {
                break;
            }
        }
        return fits;
    }

    /**
     * Returns the fit that BIC prefers.
     *
     * @throws BadInputException if its chain ends up losing most packets or none, unlike the log
     */
    public Fit best(List<Fit> tried) {
        Fit best = Collections.min(tried, Comparator.comparingDouble(Fit::bic));
        // A state that the log enters and never leaves is fitted as absorbing, and then decides the long run.
        double steadyLosses = new ConstantSending(best.channel()).lossRate() * log.packets();
        double steadyDeliveries = log.packets() - steadyLosses;
        int delivered = log.count(PacketLog.DELIVERED);
        int bursts = log.bursts().length;
        // A link that was given silent ticks may rightly do much worse or much better under constant sending.
        boolean constant = log.count(PacketLog.SILENT) == 0;
        if (constant ? steadyDeliveries < 0.5 * delivered : steadyDeliveries < 0.5 && delivered > 0 && endsInLoss()) {
            throw new BadInputException("the log ends in an outage from which the link is not seen to recover, so the"
                    + " fitted channel would stay in it for ever; log for longer, or cut that outage off."
                    + " --states 1 fits independent loss");
        }
        if (steadyLosses < 0.5 && (constant ? bursts > 0 : bursts == 1)) {
            throw new BadInputException("the log's losses all lie in one spell, as at its start, that is not seen to"
                    + " return, so the fitted channel would lose nothing in the long run; log for longer, or cut that"
                    + " spell off. --states 1 fits independent loss");
        }
        return best;
    }

    private boolean endsInLoss() {
        int slot = log.size() - 1;
        while (!Parameters.metLink(log.fate(slot))) {
            slot--;
        }
        return log.fate(slot) == PacketLog.LOST;
    }

    public Fit fit(int states) {
        Estimate best = states == 1 ? independent() : search(states);
        boolean silence = log.count(PacketLog.SILENT) > 0;
        int free = states + (silence ? 2 : 1) * states * (states - 1);
        return new Fit(
                best.parameters().channel(silence),
                best.logLikelihood(),
                free * StrictMath.log(log.packets()) - 2 * best.logLikelihood());
    }

    private Estimate independent() {
        Parameters counted =
                new Parameters(1, new double[] {1, 1, 1, log.count(PacketLog.DELIVERED), log.count(PacketLog.LOST)});
        return new Estimate(counted, new BaumWelch(phrases, 1).step(counted).logLikelihood());
    }

    private Estimate search(int states) {
        // A short log has more false peaks, and costs little.
        int restarts = log.size() < 200_000 ? 24 : 8;
        Comparator<Estimate> bestFirst = Comparator.comparingDouble(estimate -> -estimate.logLikelihood());
        List<Estimate> scouted = IntStream.range(0, restarts)
                .parallel()
                .mapToObj(seed -> climb(Parameters.random(states, new SplittableRandom(seed)), SCOUTING_ROUNDS))
                .sorted(bestFirst)
                .toList();
        return scouted.subList(0, FINALISTS).parallelStream()
                .map(estimate -> climb(estimate.parameters(), MAX_ROUNDS))
                .min(bestFirst)
                .orElseThrow();
    }

    /** Each round takes two steps and a leap. A leap that loses likelihood is taken back, and the next is shorter. */
    private Estimate climb(Parameters start, int rounds) {
        BaumWelch algorithm = new BaumWelch(phrases, start.states);
        Parameters now = start;
        BaumWelch.Step first = algorithm.step(now);
        double longest = 4;
        for (int round = 0; round < rounds; round++) {
            BaumWelch.Step second = algorithm.step(first.next());
            BaumWelch.Step leap = algorithm.step(Parameters.leap(now, first.next(), second.next(), longest));
            boolean landed = leap.logLikelihood() >= second.logLikelihood();
            longest = landed ? Math.min(4096, 2 * longest) : Math.max(2, longest / 4);
            now = landed ? leap.next() : second.next();
            double before = first.logLikelihood();
            first = algorithm.step(now);
            if (landed && first.logLikelihood() - before < TOLERANCE) {
                break;
            }
        }
        return new Estimate(now, first.logLikelihood());
    }
}
