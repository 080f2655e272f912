package dev.holdoff.fitting;

import com.fasterxml.jackson.annotation.JsonInclude;
import dev.holdoff.fitting.log.PacketLog;
import dev.holdoff.model.Channel;
import dev.holdoff.model.analysis.ConstantSending;
import dev.holdoff.results.ChannelSummary;
import dev.holdoff.results.Numbers;
import dev.holdoff.results.Version;
import dev.holdoff.scenario.section.Link;
import java.math.BigDecimal;
import java.math.MathContext;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** The summary.json of a fit. docs/results.md describes each field. */
public record FitSummary(
        String version,
        String format,
        int packets,
        int lost,
        int silent,
        double lossRate,
        @Nullable Double meanBurst,
        int states,
        double modelLossRate,
        @Nullable Double modelMeanBurst,
        ChannelSummary channel,
        List<Candidate> candidates,
        List<Bursts> bursts,
        List<String> warnings,
        List<String> assumptions,
        @Nullable Double interval,
        @Nullable Double lossRateByTime,
        @JsonInclude(JsonInclude.Include.NON_NULL) @Nullable RoundTrips roundTrips) {
    private static final int FEW_BURSTS = 30;
    private static final int FEW_SLOTS = 200;
    private static final int LONGEST_BURST = 200;

    /** A stored summary may have no assumptions. */
    public FitSummary {
        assumptions = Objects.requireNonNullElse(assumptions, List.of());
    }

    /** A number of states that was tried. */
    public record Candidate(int states, double logLikelihood, double bic) {}

    /** The share of bursts of at least a length: in the log, in the model, and under independent loss at the log's rate. */
    public record Bursts(int atLeast, double log, @Nullable Double model, double independent) {}

    public static FitSummary of(PacketLog log, Fitter.Fit best, List<Fitter.Fit> tried) {
        int lost = log.count(PacketLog.LOST);
        int[] bursts = log.bursts();
        ChannelSummary channel = ChannelSummary.of(best.channel());

        return new FitSummary(
                Version.CURRENT,
                log.format(),
                log.packets(),
                lost,
                log.count(PacketLog.SILENT),
                log.lossRate(),
                Numbers.finite((double) lost / bursts.length),
                best.channel().states(),
                channel.lossRate(),
                channel.meanBurst(),
                channel,
                tried.stream()
                        .map(fit -> new Candidate(fit.channel().states(), fit.logLikelihood(), fit.bic()))
                        .toList(),
                compare(bursts, best.channel(), log.lossRate()),
                warnings(log, bursts.length, channel),
                log.assumptions(),
                log.intervalSeconds(),
                log.lossRateByTime(),
                RoundTrips.of(log));
    }

    /** Returns the interval as a channel file keeps it: to four digits, which is more than a log measures. */
    public @Nullable Duration channelInterval() {
        if (interval == null || !(interval >= 1e-9 && interval <= Link.MAX_INTERVAL.toSeconds())) {
            return null;
        }
        return Duration.ofNanos(new BigDecimal(1e9 * interval, new MathContext(4)).longValue());
    }

    private static List<Bursts> compare(int[] bursts, Channel channel, double lossRate) {
        int longest = Math.min(LONGEST_BURST, Arrays.stream(bursts).max().orElse(0));
        double[] model = new ConstantSending(channel).burstsOfAtLeast(longest);
        return IntStream.rangeClosed(1, longest)
                .mapToObj(k -> new Bursts(
                        k,
                        (double) Arrays.stream(bursts)
                                        .filter(length -> length >= k)
                                        .count()
                                / bursts.length,
                        Numbers.finite(model[k - 1]),
                        StrictMath.pow(lossRate, k - 1)))
                .toList();
    }

    private static List<String> warnings(PacketLog log, int bursts, ChannelSummary channel) {
        List<String> warnings = new ArrayList<>(log.warnings());
        int silent = log.count(PacketLog.SILENT);

        if (bursts == 0) {
            // 1 − 0.05^(1/n), which is about 3/n.
            warnings.add("the log has no losses, so the channel drops nothing; independent loss of up to "
                    + Numbers.percent(1 - StrictMath.pow(0.05, 1.0 / log.packets()))
                    + " could hide in it (95% confidence)");
        }
        if (log.packets() < FEW_SLOTS || (bursts > 0 && bursts < FEW_BURSTS)) {
            warnings.add("the log is too short to tell much about bursts: it has " + log.packets() + " packets and "
                    + bursts + " bursts, where " + FEW_SLOTS + " and " + FEW_BURSTS + " are the least that would");
        }
        if (silent == 0) {
            warnings.add(
                    "the log has no silent ticks, so P0 (when_silent) cannot be told from P1 (when_sending), and they are set equal");
        } else if (silent < FEW_SLOTS) {
            warnings.add("the log has only " + silent + " silent ticks, so P0 (when_silent) is poorly known");
        }
        if (silent == 0 && Math.abs(channel.lossRate() - log.lossRate()) > 0.2 * log.lossRate()) {
            warnings.add(
                    "the model's long-run loss differs from the log's, which suggests that the link changed during the log; fit its parts apart");
        }
        return warnings;
    }
}
