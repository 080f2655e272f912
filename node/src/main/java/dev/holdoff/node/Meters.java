package dev.holdoff.node;

import dev.holdoff.proto.Rejection;
import dev.holdoff.proto.wire.Role;
import dev.holdoff.proto.wire.Telemetry;
import io.micrometer.core.instrument.FunctionCounter;
import io.micrometer.core.instrument.Gauge;
import io.micrometer.core.instrument.MeterRegistry;
import io.micrometer.core.instrument.Tags;
import io.micrometer.core.instrument.Timer;
import io.micrometer.prometheusmetrics.PrometheusConfig;
import io.micrometer.prometheusmetrics.PrometheusMeterRegistry;
import java.time.Duration;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicLongArray;
import java.util.function.Supplier;
import java.util.stream.LongStream;
import org.jspecify.annotations.Nullable;

/** One process's counters and gauges. Each has one writing thread, and writing takes no lock that a scrape holds. */
@SuppressWarnings("EnumOrdinal") // The ordinals index arrays, and never leave this class.
public final class Meters {
    private static final Duration[] BUCKETS = LongStream.of(
                    5, 10, 25, 50, 100, 250, 500, 1_000, 2_500, 5_000, 10_000, 25_000, 100_000, 1_000_000)
            .mapToObj(micros -> Duration.ofNanos(micros * 1000))
            .toArray(Duration[]::new);

    private final AtomicLongArray values = new AtomicLongArray(Metric.values().length);
    private final AtomicLongArray rejections;
    private final Meters process;
    private final Map<String, Meters> loops = new LinkedHashMap<>();
    private final Map<Metric, Timer> histograms = new ConcurrentHashMap<>();

    public Meters() {
        this(null);
    }

    private Meters(@Nullable Meters process) {
        this.process = process == null ? this : process;
        rejections = process == null ? new AtomicLongArray(Rejection.values().length) : process.rejections;
        Arrays.stream(Metric.values())
                .filter(metric -> metric.kind == Metric.Kind.GAUGE)
                .forEach(g -> set(g, Double.NaN));
    }

    /** Adds the meters of a loop on a shared medium, before they are published. Datagrams are still counted for the process. */
    public Meters addLoop(String name) {
        Meters loop = new Meters(this);
        loops.put(name, loop);
        return loop;
    }

    /** Returns the meters of the whole process, which are these unless they are a loop's. */
    public Meters process() {
        return process;
    }

    /** Returns the ticks that are over in the loop that has come furthest. */
    public long ticks() {
        long most = total(Metric.TICKS);
        for (Meters loop : loops.values()) {
            most = Math.max(most, loop.total(Metric.TICKS));
        }
        return most;
    }

    public void count(Metric counter) {
        values.incrementAndGet(counter.ordinal());
    }

    public void countIf(boolean happened, Metric counter) {
        if (happened) {
            count(counter);
        }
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

    /** Returns the counts for a peer's answer. The tick's thread asks, so there is no stream here. */
    public Telemetry.Builder telemetry() {
        long rejected = 0;
        for (int i = 0; i < rejections.length(); i++) {
            rejected += rejections.get(i);
        }
        return Telemetry.newBuilder()
                .setDatagramsReceived(process.total(Metric.DATAGRAMS_RECEIVED))
                .setDatagramsSent(process.total(Metric.DATAGRAMS_SENT))
                .setDatagramsRejected(rejected)
                .setLateSamples(total(Metric.LATE_SAMPLES));
    }

    /** Registers a role's meters, and returns a source of the Prometheus page. */
    public Supplier<String> publish(Role role) {
        PrometheusMeterRegistry registry = new PrometheusMeterRegistry(PrometheusConfig.DEFAULT);
        registry.config().commonTags("role", Names.of(role));
        for (Metric metric : Metric.values()) {
            if (metric.servedBy(role) && !metric.ofProcess() && !loops.isEmpty()) {
                loops.forEach((name, loop) -> loop.register(metric, Tags.of("loop", name), registry));
            } else if (metric.servedBy(role) && !metric.ofMedium()) {
                register(metric, Tags.empty(), registry);
            }
        }
        for (Rejection reason : Rejection.values()) {
            FunctionCounter.builder("holdoff.datagrams.rejected", this, meters -> (double) meters.rejected(reason))
                    .description("Datagrams that had no effect, by reason.")
                    .tag("reason", reason.label())
                    .register(registry);
        }
        return registry::scrape;
    }

    private void register(Metric metric, Tags tags, MeterRegistry registry) {
        String name = metric.meterName();
        switch (metric.kind) {
            case COUNTER ->
                FunctionCounter.builder(name, this, meters -> (double) meters.total(metric))
                        .description(metric.help)
                        .tags(tags)
                        .register(registry);
            case GAUGE ->
                Gauge.builder(name, () -> value(metric))
                        .description(metric.help)
                        .tags(tags)
                        .register(registry);
            case HISTOGRAM ->
                histograms.put(
                        metric,
                        Timer.builder(name)
                                .description(metric.help)
                                .tags(tags)
                                .serviceLevelObjectives(BUCKETS)
                                .register(registry));
        }
    }
}
