package dev.holdoff.live;

import dev.holdoff.node.Context;
import dev.holdoff.node.Ending;
import dev.holdoff.node.Meters;
import dev.holdoff.node.Metric;
import dev.holdoff.node.Names;
import dev.holdoff.results.ResultStatus;
import dev.holdoff.results.Version;
import org.jspecify.annotations.Nullable;

/** How the run went for the proxy or the controller. */
public record PeerSummary(
        String version,
        String role,
        ResultStatus status,
        @Nullable String reason,
        long ticks,
        long received,
        long lateSamples) {
    static PeerSummary of(Context context, Ending ending) {
        Meters meters = context.meters();
        return new PeerSummary(
                Version.CURRENT,
                Names.of(context.role()),
                ResultStatus.of(ending.label()),
                ending.reason().isEmpty() ? null : ending.reason(),
                meters.total(Metric.TICKS),
                meters.total(Metric.SAMPLES_DELIVERED),
                meters.total(Metric.LATE_SAMPLES));
    }
}
