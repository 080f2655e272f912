package dev.holdoff.lab.capacity;

import dev.holdoff.lab.Guarantee;
import dev.holdoff.lab.capacity.CapacitySummary.Finding;
import dev.holdoff.lab.capacity.CapacitySummary.Point;
import dev.holdoff.lab.simulation.Effort;
import dev.holdoff.loop.Experiment;
import dev.holdoff.loop.medium.Network;
import dev.holdoff.model.analysis.ConstantSendingCurve;
import dev.holdoff.model.trigger.Policy;
import dev.holdoff.results.Numbers;
import dev.holdoff.results.ResultStatus;
import dev.holdoff.scenario.NetworkScenario;
import dev.holdoff.scenario.yaml.ScenarioException;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.CancellationException;
import java.util.function.Consumer;
import java.util.stream.IntStream;

/** Sets the kinds of access side by side: schedules by their exact mean sizes where those are known, and all others by simulation. */
public final class CapacitySearch {
    /** The numbers of turns in a row that are tried against round robin's one. */
    public static final List<Integer> BURSTS = List.of(2, 3, 4, 6, 8);

    private final Copies copies;
    private final Effort effort;
    private final Bench bench;

    public CapacitySearch(Copies copies, Effort effort) {
        this.copies = copies;
        this.effort = effort;
        bench = new Bench(copies, effort);
    }

    /** Tries every kind, or as many as there is time for before it is cancelled. {@code starting} hears each name. */
    public CapacitySummary search(Consumer<String> starting) {
        Optional<String> noProof = noProof();
        List<Finding> findings = new ArrayList<>();
        ResultStatus status = ResultStatus.COMPLETED;
        try {
            Contender roundRobin = Contender.roundRobin(copies);
            starting.accept(roundRobin.name());
            if (noProof.isEmpty()) {
                int proved = Most.exactly(copies.slots(), loops -> proves(roundRobin, loops));
                findings.add(exact(roundRobin, proved, Math.min(proved + 1, Network.MAX_LOOPS)));
                inBursts(proved).ifPresent(findings::add);
            } else {
                findings.add(search(roundRobin).find(copies.slots()));
            }
            int guess = findings.get(0).loops();
            for (Contender contender : Contender.others(copies)) {
                if (findings.stream().allMatch(finding -> finding.loops() < Network.MAX_LOOPS)) {
                    starting.accept(contender.name());
                    findings.add(search(contender).find(guess));
                }
            }
        } catch (CancellationException e) {
            status = ResultStatus.INTERRUPTED;
        }
        return CapacitySummary.of(status, effort.runs(), copies.slots(), noProof.orElse(null), findings);
    }

    private AccessSearch search(Contender contender) {
        return new AccessSearch(contender, copies, bench);
    }

    /** Returns why not even one loop is proved. */
    private Optional<String> noProof() {
        Experiment loop = copies.loop();
        return Guarantee.obstacle(loop.with(new Policy.Always(), bench.seed()))
                .or(() -> Optional.of("no proof rules out a fall").filter(unused -> loop.canFall()));
    }

    /** Returns the best schedule with turns in bursts, if it carries more than round robin. */
    private Optional<Finding> inBursts(int byRoundRobin) {
        int most = byRoundRobin;
        Contender best = null;
        for (int burst : BURSTS) {
            int known = most;
            most = Most.exactly(
                    known + 1, loops -> loops <= known || proves(Contender.inBursts(copies, loops, burst), loops));
            best = most > known ? Contender.inBursts(copies, most, burst) : best;
        }
        return best == null ? Optional.empty() : Optional.of(exact(best, most, most));
    }

    /** Returns the finding of a schedule that is proved, which needs no runs. It has a point for each number of loops up to {@code shown}. */
    private Finding exact(Contender schedule, int loops, int shown) {
        List<String> settings = settings(schedule, loops);
        NetworkScenario scenario = copies.with(settings);
        Experiment first = scenario.network().loops().get(0);
        List<Point> points = IntStream.rangeClosed(loops, shown)
                .mapToObj(count -> point(schedule, count))
                .toList();
        return new Finding(
                schedule.name(),
                loops,
                true,
                null,
                scenario.medium().kind().word(),
                settings,
                0,
                first.lastTick(),
                points.get(0).settledRatio(),
                first.scheduled().turns().fraction(),
                0.0,
                false,
                points);
    }

    private Point point(Contender schedule, int loops) {
        Experiment first =
                copies.with(settings(schedule, loops)).network().loops().get(0);
        double size = ConstantSendingCurve.of(first.scheduled()).steadyMean();
        return new Point(loops, Numbers.finite(size / first.design().objective().bound()));
    }

    private List<String> settings(Contender schedule, int loops) {
        return copies.settings(loops, schedule.fixed(), copies.loop().run().ticks(), bench.seed());
    }

    private boolean proves(Contender schedule, int loops) {
        List<Experiment> all;
        try {
            all = copies.with(settings(schedule, loops)).network().loops();
        } catch (ScenarioException tooLongForAScenario) {
            return false;
        }
        // The last loop waits longest for its first turn, so it is the likeliest to miss.
        for (int loop = loops - 1; loop >= 0; loop--) {
            bench.stopIfCancelled();
            if (Guarantee.obstacle(all.get(loop)).isPresent()) {
                return false;
            }
        }
        return true;
    }
}
