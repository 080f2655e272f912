package dev.holdoff.scenario;

import dev.holdoff.model.internal.Clocking;
import dev.holdoff.model.internal.LateInput;
import dev.holdoff.model.internal.RunSettings;
import java.time.Duration;
import org.jspecify.annotations.Nullable;

/**
 * The section {@code run}.
 *
 * @param ackTimeoutGiven false if the time-out follows the period, as it must go on doing in a written scenario
 */
record RunSection(RunSettings settings, boolean ackTimeoutGiven) {
    static final long MAX_TICKS = 1_000_000_000_000L;
    private static final Duration MAX_PERIOD = Duration.ofHours(1);

    /** A long holds 292 years of nanoseconds; the rest is room for a clock's origin and for time-outs. */
    private static final int MAX_YEARS = 200;

    static @Nullable RunSection read(Section keys) {
        Field ticksKey = keys.optional("ticks");
        Long ticks = ticksKey.read(Numerals.whole(1, MAX_TICKS), 5000L);
        Duration period = keys.optional("period")
                .read(Durations.between(Duration.ofNanos(10_000), MAX_PERIOD), Duration.ofMillis(5));
        Clocking clock = keys.optional("clock").read(Words.oneOf(Clocking.class), Clocking.REALTIME);
        Long seed = keys.optional("seed").read(Numerals.whole(Long.MIN_VALUE, Long.MAX_VALUE), 1L);
        Field ackKey = keys.optional("ack_timeout");
        Duration ackTimeout = ackTimeout(ackKey, period);
        LateInput lateInput = keys.optional("late_input").read(Words.oneOf(LateInput.class), LateInput.HOLD);
        Duration peerTimeout = keys.optional("peer_timeout")
                .read(Durations.between(Duration.ofMillis(100), Duration.ofDays(365)), Duration.ofSeconds(10));
        if (ticks == null || period == null || !fitsTheClock(ticksKey, ticks, period)) {
            return null;
        }
        if (clock == null || seed == null || ackTimeout == null || lateInput == null || peerTimeout == null) {
            return null;
        }
        return new RunSection(
                new RunSettings(ticks, period, clock, seed, ackTimeout, lateInput, peerTimeout), ackKey.given());
    }

    void write(YamlText yaml) {
        yaml.whole("ticks", settings.ticks());
        yaml.word("period", Durations.format(settings.period()));
        yaml.word("clock", Words.of(settings.clock()));
        yaml.whole("seed", settings.seed());
        String ackTimeout = Durations.format(settings.ackTimeout());
        if (ackTimeoutGiven) {
            yaml.word("ack_timeout", ackTimeout);
        } else {
            yaml.comment("ack_timeout: " + ackTimeout + " # the default, 60% of the period");
        }
        yaml.word("late_input", Words.of(settings.lateInput()));
        yaml.word("peer_timeout", Durations.format(settings.peerTimeout()));
    }

    private static @Nullable Duration ackTimeout(Field key, @Nullable Duration period) {
        Duration given = key.read(Durations.between(Duration.ofNanos(1), MAX_PERIOD));
        if (period == null) {
            return null;
        }
        if (given != null && given.compareTo(period) >= 0) {
            key.problem(Durations.format(given) + " must be below run.period, which is " + Durations.format(period)
                    + "; leave it out for 60% of the period");
            return null;
        }
        return key.given() ? given : period.multipliedBy(3).dividedBy(5);
    }

    private static boolean fitsTheClock(Field key, long ticks, Duration period) {
        long most = Duration.ofDays(365L * MAX_YEARS).toNanos() / period.toNanos();
        if (ticks > most) {
            key.problem("a run can span " + MAX_YEARS + " years, which is at most " + most + " ticks of "
                    + Durations.format(period));
        }
        return ticks <= most;
    }
}
