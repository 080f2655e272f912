package dev.holdoff.node;

import static java.util.Objects.requireNonNull;

import dev.holdoff.proto.Codec;
import dev.holdoff.proto.Rejection;
import dev.holdoff.proto.wire.End;
import dev.holdoff.proto.wire.Goodbye;
import dev.holdoff.proto.wire.Hello;
import dev.holdoff.proto.wire.Packet;
import dev.holdoff.proto.wire.Role;
import dev.holdoff.proto.wire.Status;
import dev.holdoff.proto.wire.Telemetry;
import dev.holdoff.proto.wire.Welcome;
import java.net.InetSocketAddress;
import java.time.Duration;
import org.jspecify.annotations.Nullable;

/** What the proxy and the controller have in common: joining a run, watching the sensor, and leaving. */
public abstract class Peer implements Machine {
    /** How far a tick may lie beyond the last one known. It bounds the catching up that one datagram can cause. */
    public static final long TICK_WINDOW = 1_000_000;

    private static final long LINGER_NS = 200_000_000;
    private static final long FAILED_LINGER_NS = 1_000_000_000;

    protected final Context context;
    private final Duration peerTimeout;

    private long runId;
    private long sequence;
    private long heardNs;
    private @Nullable InetSocketAddress sensor;
    private boolean saidRefused;
    private boolean failed;
    private long leaveAtNs = NEVER;
    private @Nullable Ending outcome;
    private @Nullable Ending ending;

    protected Peer(Context context, Duration peerTimeout) {
        this.context = context;
        this.peerTimeout = peerTimeout;
    }

    /** Takes up a run in which the ticks before the given one are over. */
    protected abstract void join(long nextTick);

    /** Learns that the ticks before the given one are over. */
    protected abstract void finishedBefore(long nextTick, long nowNs);

    /** Returns the first tick that is not known to be over. */
    protected abstract long position();

    /** Handles a packet of this run that belongs to a tick. */
    protected abstract void handle(Packet packet, InetSocketAddress from, long nowNs);

    /** Adds what only this role knows. */
    protected void report(Telemetry.Builder telemetry) {}

    /** Returns whether everything up to the finished ticks has been recorded. */
    protected boolean settled() {
        return true;
    }

    /** Returns the run that it has joined, or 0. */
    final long runId() {
        return runId;
    }

    protected final Meters meters() {
        return context.meters();
    }

    protected final Packet.Builder packetTo(Role receiver) {
        return Codec.packet(runId, context.role(), receiver);
    }

    /** Gives up. The sensor learns why in the answer to its next request. */
    protected final void fail(String reason, long nowNs) {
        if (!failed) {
            failed = true;
            outcome = Ending.failed(reason);
            leaveAtNs = nowNs + FAILED_LINGER_NS;
        }
    }

    @Override
    public final void receive(Packet packet, InetSocketAddress from, long nowNs) {
        if (runId == 0 && packet.hasHello()) {
            introduce(packet, from, nowNs);
        } else if (packet.getRunId() != runId) {
            meters().reject(Rejection.OTHER_RUN);
        } else if (packet.hasEnd()) {
            end(packet.getEnd(), from, nowNs);
        } else if (failed && packet.getSender() == Role.SENSOR) {
            context.send(packetTo(Role.SENSOR).setEnd(requireNonNull(outcome).announcement(0)), from);
        } else if (outcome != null) {
            meters().reject(Rejection.LATE);
        } else if (packet.hasHello()) {
            greeted(packet.getHello(), from, nowNs);
        } else {
            handle(packet, from, nowNs);
        }
    }

    /** The sensor cannot verify this answer, which tells it of the wrong key. One that could would find it stale. */
    @Override
    public final void unauthentic(Packet packet, InetSocketAddress from, long nowNs) {
        if (runId == 0 && packet.hasHello() && packet.getHello().getSettingsCount() > 0) {
            context.send(
                    Codec.packet(packet.getRunId(), context.role(), Role.SENSOR)
                            .setWelcome(Welcome.newBuilder().setIncarnation(1)),
                    from);
        }
    }

    /** Joins only a sensor that echoes this process's own nonce, so a recorded run cannot be played to it. */
    private void introduce(Packet packet, InetSocketAddress from, long nowNs) {
        Hello hello = packet.getHello();
        String mismatch = hello.getSettingsCount() == 0
                ? ""
                : Feature.mismatch(context.role(), context.features(), Role.SENSOR, hello.getFeaturesList());
        String differences = mismatch.isEmpty() ? context.differences(hello.getSettingsList()) : mismatch;
        if (differences.isEmpty() && hello.getPeerIncarnation() == context.nonce()) {
            runId = packet.getRunId();
            context.log()
                    .accept("joined the run of " + Names.of(Role.SENSOR, from) + " at tick " + hello.getNextTick());
            if (hello.hasSeating()) {
                context.placement().follow(hello.getSeating());
            }
            join(hello.getNextTick());
            greeted(hello, from, nowNs);
            return;
        }
        if (!differences.isEmpty() && !saidRefused) {
            saidRefused = true;
            context.log().accept("refused " + Names.of(Role.SENSOR, from) + ": " + differences);
        }
        Packet.Builder answer = Codec.packet(packet.getRunId(), context.role(), Role.SENSOR);
        if (!mismatch.isEmpty() && hello.getFeaturesCount() == 0) {
            // A sensor that knows nothing of features would wait for ever.
            answer.setEnd(Ending.failed("it refuses this sensor: " + mismatch).announcement(0));
        } else {
            answer.setWelcome(welcome(hello)
                    .addAllSettings(context.settings())
                    .addAllFeatures(Feature.listed(context.features())));
        }
        context.send(answer, from);
    }

    private void greeted(Hello hello, InetSocketAddress from, long nowNs) {
        if (hello.getSequence() <= sequence) {
            meters().reject(Rejection.DUPLICATE);
        } else if (hello.getNextTick() > position() + TICK_WINDOW) {
            meters().reject(Rejection.FUTURE);
        } else {
            sequence = hello.getSequence();
            heardNs = nowNs;
            sensor = from;
            finishedBefore(hello.getNextTick(), nowNs);
            context.send(
                    packetTo(Role.SENSOR)
                            .setWelcome(welcome(hello).setJoined(true).setTelemetry(telemetry())),
                    from);
        }
    }

    private void end(End end, InetSocketAddress from, long nowNs) {
        if (end.getLastTick() > position() + TICK_WINDOW) {
            meters().reject(Rejection.FUTURE);
            return;
        }
        if (outcome == null) {
            outcome = Ending.of(end);
            leaveAtNs = nowNs + LINGER_NS;
            finishedBefore(end.hasLastTick() ? end.getLastTick() + 1 : 0, nowNs);
        }
        context.send(packetTo(Role.SENSOR).setGoodbye(Goodbye.newBuilder().setTelemetry(telemetry())), from);
    }

    private Welcome.Builder welcome(Hello hello) {
        return Welcome.newBuilder()
                .setSequence(hello.getSequence())
                .setIncarnation(context.nonce())
                .setTakesParts(true);
    }

    private Telemetry.Builder telemetry() {
        Telemetry.Builder telemetry =
                meters().telemetry().setSeated(context.placement().seating() != null);
        report(telemetry);
        return telemetry;
    }

    @Override
    public void wake(long nowNs) {
        if (nowNs < deadlineNs()) {
            return;
        }
        if (outcome == null) {
            String name = sensor == null ? "the sensor" : Names.of(Role.SENSOR, sensor);
            ending = new Ending(Status.PEER_LOST, "no greeting from " + name + " for " + Names.of(peerTimeout));
        } else if (failed || settled()) {
            ending = outcome;
        } else {
            leaveAtNs = nowNs + LINGER_NS;
        }
    }

    @Override
    public long wakeAtNs() {
        return deadlineNs();
    }

    private long deadlineNs() {
        return outcome != null || runId == 0 ? leaveAtNs : heardNs + peerTimeout.toNanos();
    }

    @Override
    public final void stop(Ending cause, long nowNs) {
        if (outcome == null) {
            ending = cause;
        }
    }

    @Override
    public final @Nullable Ending ending() {
        return ending;
    }
}
