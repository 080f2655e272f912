package dev.holdoff.scenario.section;

import static dev.holdoff.scenario.value.Durations.between;
import static dev.holdoff.scenario.value.Numerals.whole;

import dev.holdoff.loop.Clocking;
import dev.holdoff.loop.LateInput;
import dev.holdoff.loop.Placement;
import dev.holdoff.loop.RunSettings;
import dev.holdoff.scenario.value.Durations;
import dev.holdoff.scenario.value.Key;
import dev.holdoff.scenario.value.KeyValues;
import dev.holdoff.scenario.value.ResolvedText;
import dev.holdoff.scenario.value.Words;
import dev.holdoff.scenario.yaml.Checked;
import dev.holdoff.scenario.yaml.Field;
import dev.holdoff.scenario.yaml.Section;
import java.time.Duration;
import java.util.List;

/** The section {@code run}. */
public record RunSection(KeyValues values, boolean ticksGiven, Field latencyKey) {
    static final long MAX_TICKS = 1_000_000_000_000L;
    private static final Duration MAX_PERIOD = Duration.ofHours(1);

    /** A long holds 292 years of nanoseconds; the rest is room for a clock's origin and for time-outs. */
    private static final int MAX_YEARS = 200;

    private static final Key<Long> TICKS = new Key<>("ticks", whole(1, MAX_TICKS), 5000L);
    private static final Key<Duration> PERIOD =
            new Key<>("period", between(Duration.ofNanos(10_000), MAX_PERIOD), Duration.ofMillis(5));
    private static final Key<Clocking> CLOCK = Key.choice("clock", Clocking.REALTIME);
    private static final Key<Long> SEED = new Key<>("seed", whole(Long.MIN_VALUE, Long.MAX_VALUE), 1L);
    private static final Key<Duration> ACK_TIMEOUT =
            new Key<>("ack_timeout", between(Duration.ofNanos(1), MAX_PERIOD), null);
    private static final Key<LateInput> LATE_INPUT = Key.choice("late_input", LateInput.HOLD);
    private static final Key<Duration> PEER_TIMEOUT = new Key<>(
                    "peer_timeout", between(Duration.ofMillis(100), Duration.ofDays(365)), Duration.ofSeconds(10))
            .local();
    private static final Key<Duration> REAL_LATENCY = new Key<>("real_latency", DelayKeys.TIME, null);
    private static final Key<Placement> PLACEMENT = new Key<>("placement", Words.oneOf(Placement.class), null).local();
    private static final List<Key<?>> KEYS =
            List.of(TICKS, PERIOD, CLOCK, SEED, ACK_TIMEOUT, LATE_INPUT, PEER_TIMEOUT, REAL_LATENCY, PLACEMENT);

    public static RunSection read(Section keys) {
        KeyValues values = new KeyValues(keys, KEYS, List.of());
        Duration period = values.get(PERIOD);
        Checked.all(
                () -> requireWithinThePeriod(
                        keys.optional(ACK_TIMEOUT.name()),
                        values.of(ACK_TIMEOUT).orElse(Duration.ZERO),
                        period),
                () -> requireWithinTheClock(keys.optional(TICKS.name()), values.get(TICKS), period),
                values::requireValid);
        Key<Duration> implied = ACK_TIMEOUT.implied("the default, 60% of the period");
        return new RunSection(
                values.of(ACK_TIMEOUT).find() != null
                        ? values
                        : values.with(implied, period.multipliedBy(3).dividedBy(5)),
                keys.optional(TICKS.name()).given(),
                keys.optional(REAL_LATENCY.name()));
    }

    public RunSettings settings() {
        return new RunSettings(
                values.get(TICKS),
                values.get(PERIOD),
                values.get(CLOCK),
                values.get(SEED),
                values.get(ACK_TIMEOUT),
                values.get(LATE_INPUT),
                values.get(PEER_TIMEOUT),
                values.of(REAL_LATENCY).orElse(Duration.ZERO),
                values.of(PLACEMENT).orElse(Placement.AUTO));
    }

    /** Writes it with the length and the seed that the run has come to have. */
    public void write(ResolvedText yaml, RunSettings run) {
        values.with(TICKS, run.ticks()).with(SEED, run.seed()).write(yaml);
    }

    private static void requireWithinThePeriod(Field key, Duration ackTimeout, Duration period) {
        if (ackTimeout.compareTo(period) >= 0) {
            throw key.refuse(Durations.format(ackTimeout) + " must be below run.period, which is "
                    + Durations.format(period) + "; leave it out for 60% of the period");
        }
    }

    private static void requireWithinTheClock(Field key, long ticks, Duration period) {
        long most = Duration.ofDays(365L * MAX_YEARS).toNanos() / period.toNanos();
        if (ticks > most) {
            throw key.refuse("a run can span " + MAX_YEARS + " years, which is at most " + most + " ticks of "
                    + Durations.format(period));
        }
    }
}
