package dev.holdoff.node;

import dev.holdoff.proto.Rejection;
import dev.holdoff.proto.wire.Role;
import dev.holdoff.proto.wire.Telemetry;
import io.micrometer.core.instrument.FunctionCounter;
import io.micrometer.core.instrument.Gauge;
import io.micrometer.core.instrument.MeterRegistry;
import io.micrometer.core.instrument.Timer;
import io.micrometer.prometheusmetrics.PrometheusConfig;
import io.micrometer.prometheusmetrics.PrometheusMeterRegistry;
import java.time.Duration;
import java.util.Arrays;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicLongArray;
import java.util.function.Supplier;
import java.util.stream.LongStream;

/** One process's counters and gauges. Each has one writing thread, and writing takes no lock that a scrape holds. */
@SuppressWarnings("EnumOrdinal") // The ordinals index arrays, and never leave this class.
public final class Meters {
    private static final Duration[] BUCKETS = LongStream.of(
                    5, 10, 25, 50, 100, 250, 500, 1_000, 2_500, 5_000, 10_000, 25_000, 100_000, 1_000_000)
            .mapToObj(micros -> Duration.ofNanos(micros * 1000))
            .toArray(Duration[]::new);

    private final AtomicLongArray values = new AtomicLongArray(Metric.values().length);
    private final AtomicLongArray rejections = new AtomicLongArray(Rejection.values().length);
    private final Map<Metric, Timer> histograms = new ConcurrentHashMap<>();

    public Meters() {
        Arrays.stream(Metric.values())
                .filter(metric -> metric.kind == Metric.Kind.GAUGE)
                .forEach(g -> set(g, Double.NaN));
    }

    public void count(Metric counter) {
        values.incrementAndGet(counter.ordinal());
    }

    /** Counts a tick after tick 0, and the fate of its sample. */
    public void countTick(boolean sent, boolean delivered) {
        count(Metric.TICKS);
        if (sent) {
            count(Metric.SAMPLES_SENT);
            count(delivered ? Metric.SAMPLES_DELIVERED : Metric.SAMPLES_DROPPED);
        }
    }

    public void reject(Rejection reason) {
        rejections.incrementAndGet(reason.ordinal());
    }

    public void set(Metric gauge, double value) {
        values.lazySet(gauge.ordinal(), Double.doubleToRawLongBits(value));
    }

    /** Adds to a histogram. This one may take a lock, so it is not for the tick's thread. */
    public void time(Metric histogram, long nanos) {
        Timer timer = histograms.get(histogram);
        if (timer != null) {
            timer.record(nanos, TimeUnit.NANOSECONDS);
        }
    }

    public long total(Metric counter) {
        return values.get(counter.ordinal());
    }

    public double value(Metric gauge) {
        return Double.longBitsToDouble(total(gauge));
    }

    public long rejected(Rejection reason) {
        return rejections.get(reason.ordinal());
    }

    public Telemetry.Builder telemetry() {
        return Telemetry.newBuilder()
                .setDatagramsReceived(total(Metric.DATAGRAMS_RECEIVED))
                .setDatagramsSent(total(Metric.DATAGRAMS_SENT))
                .setDatagramsRejected(Arrays.stream(Rejection.values())
                        .mapToLong(this::rejected)
                        .sum())
                .setLateSamples(total(Metric.LATE_SAMPLES));
    }

    /** Registers a role's meters, and returns a source of the Prometheus page. */
    public Supplier<String> publish(Role role) {
        PrometheusMeterRegistry registry = new PrometheusMeterRegistry(PrometheusConfig.DEFAULT);
        registry.config().commonTags("role", Names.of(role));
        Arrays.stream(Metric.values()).filter(metric -> metric.servedBy(role)).forEach(m -> register(m, registry));
        for (Rejection reason : Rejection.values()) {
            FunctionCounter.builder("holdoff.datagrams.rejected", this, meters -> (double) meters.rejected(reason))
                    .description("Datagrams that had no effect, by reason.")
                    .tag("reason", reason.label())
                    .register(registry);
        }
        return registry::scrape;
    }

    private void register(Metric metric, MeterRegistry registry) {
        String name = metric.meterName();
        switch (metric.kind) {
            case COUNTER ->
                FunctionCounter.builder(name, this, meters -> (double) meters.total(metric))
                        .description(metric.help)
                        .register(registry);
            case GAUGE ->
                Gauge.builder(name, () -> value(metric))
                        .description(metric.help)
                        .register(registry);
            case HISTOGRAM ->
                histograms.put(
                        metric,
                        Timer.builder(name)
                                .description(metric.help)
                                .serviceLevelObjectives(BUCKETS)
                                .register(registry));
        }
    }
}
