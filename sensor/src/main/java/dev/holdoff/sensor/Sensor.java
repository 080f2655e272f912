package dev.holdoff.sensor;

import static java.util.Objects.requireNonNull;
import static java.util.Objects.requireNonNullElse;

import dev.holdoff.loop.Experiment;
import dev.holdoff.loop.RunSettings;
import dev.holdoff.node.Context;
import dev.holdoff.node.Ending;
import dev.holdoff.node.Machine;
import dev.holdoff.node.Names;
import dev.holdoff.node.record.Journal;
import dev.holdoff.proto.Rejection;
import dev.holdoff.proto.wire.End;
import dev.holdoff.proto.wire.Packet;
import dev.holdoff.proto.wire.PlantReply;
import dev.holdoff.proto.wire.Role;
import dev.holdoff.proto.wire.Status;
import dev.holdoff.proto.wire.Telemetry;
import dev.holdoff.proto.wire.Welcome;
import dev.holdoff.results.RunSummary;
import java.net.InetSocketAddress;
import java.time.Duration;
import java.util.List;
import java.util.function.BiConsumer;
import org.jspecify.annotations.Nullable;

/** The run from the sensor's side: it gathers the peers, runs the ticks while they stay alive, and says farewell. */
public final class Sensor implements Machine {
    private static final long GREETING_NS = 200_000_000;
    private static final long STOP_GRACE_NS = 500_000_000;
    private static final long END_INTERVAL_NS = 30_000_000;
    private static final int END_REPEATS = 15;

    private final RunSettings run;
    private final Context context;
    private final BiConsumer<Role, Telemetry> telemetry;

    private final PeerLink proxy;
    private final PeerLink controller;
    private final List<PeerLink> peers;
    private final TickLoop loop;
    private final Interventions interventions;

    private long greetingNs;
    private boolean started;
    private long greetAtNs;

    /** How many of the peers have already had the greeting that is due at {@link #greetAtNs}. */
    private int greetedEarly;

    private @Nullable Ending stopRequest;
    private long stopAtNs = NEVER;
    private volatile @Nullable Ending outcome;
    private int endsLeft = END_REPEATS;
    private @Nullable Ending ending;

    /** Where the peers are. */
    public record Peers(InetSocketAddress proxy, InetSocketAddress controller) {}

    /** Makes a sensor. What the peers report of themselves goes to {@code telemetry}, and never near the trigger. */
    public Sensor(
            Experiment experiment,
            Peers addresses,
            Journal<TickReport> journal,
            Interventions interventions,
            BiConsumer<Role, Telemetry> telemetry,
            Context context) {
        run = experiment.run();

        this.context = context;
        this.telemetry = telemetry;
        this.interventions = interventions;
        greetingNs = Math.min(GREETING_NS, run.peerTimeout().toNanos() / 10);
        proxy = new PeerLink(Role.PROXY, addresses.proxy(), context);
        controller = new PeerLink(Role.CONTROLLER, addresses.controller(), context);
        peers = List.of(controller, proxy);
        loop = new TickLoop(experiment, interventions, proxy, controller, journal, context);
    }

    /** Makes it greet its peers this often instead, so that a rehearsal covers that code too. */
    public void greetEvery(Duration interval) {
        greetingNs = interval.toNanos();
    }

    TickLoop ticks() {
        return loop;
    }

    /** Returns how the run ends, which is known before the farewell is over, or null. Any thread may ask. */
    public @Nullable Ending outcome() {
        return outcome;
    }

    /** Returns the restarts. Ask once the machine has ended. */
    public RunSummary.Restarts restarts() {
        return new RunSummary.Restarts(proxy.restarts(), controller.restarts());
    }

    /** Returns what a peer last said of itself. Ask once the machine has ended. */
    public Telemetry reportOf(Role peer) {
        return (peer == Role.PROXY ? proxy : controller).telemetry;
    }

    @Override
    public void receive(Packet packet, InetSocketAddress from, long nowNs) {
        PeerLink peer = senderOf(packet);
        if (packet.getRunId() != context.nonce()) {
            context.meters().reject(Rejection.OTHER_RUN);
        } else if (outcome != null) {
            onGoodbye(packet, peer);
        } else {
            switch (packet.getBodyCase()) {
                case WELCOME -> welcomed(peer, packet.getWelcome(), nowNs);
                case ACK -> loop.onAck(packet.getAck(), nowNs);
                case LOST -> loop.onLost(packet.getLost(), nowNs);
                case INPUT -> loop.onInput(packet.getInput(), nowNs);
                case END ->
                    close(
                            Ending.failed(peer + " gave up: "
                                    + Ending.of(packet.getEnd()).reason()),
                            nowNs);
                default -> context.meters().reject(Rejection.FUTURE);
            }
            closeIfLoopEnded(nowNs);
        }
    }

    @Override
    public void unauthentic(Packet packet, InetSocketAddress from, long nowNs) {
        Ending refusal = packet.getRunId() == context.nonce() ? senderOf(packet).unauthentic() : null;
        if (outcome == null && refusal != null) {
            close(refusal, nowNs);
        }
    }

    @Override
    public void receive(PlantReply reply, boolean authentic, long nowNs) {
        if (reply.getRunId() == context.nonce() && outcome == null) {
            loop.onReply(reply, authentic, nowNs);
            closeIfLoopEnded(nowNs);
        } else if (authentic) {
            context.meters().reject(reply.getRunId() == context.nonce() ? Rejection.LATE : Rejection.OTHER_RUN);
        }
    }

    private void heard(PeerLink peer, Telemetry report) {
        peer.telemetry = report;
        telemetry.accept(peer.role, report);
    }

    private PeerLink senderOf(Packet packet) {
        return packet.getSender() == Role.PROXY ? proxy : controller;
    }

    private void welcomed(PeerLink peer, Welcome welcome, long nowNs) {
        PeerLink.News news = peer.welcomed(welcome, interventions.features(), nowNs);
        if (news == PeerLink.News.STALE) {
            context.meters().reject(Rejection.DUPLICATE);
            return;
        } else if (welcome.getJoined()) {
            heard(peer, welcome.getTelemetry());
        } else if (proxy.introduced() && controller.introduced()) {
            interventions.offer(feature -> proxy.offers(feature) && controller.offers(feature));
        }
        if (news == PeerLink.News.DIFFERS && !started) {
            close(Ending.refusal(peer.refusal()), nowNs);
        } else if (news == PeerLink.News.DIFFERS) {
            context.log().accept(peer.refusal());
        } else if (news == PeerLink.News.RESTARTED && started && run.lockstep()) {
            close(
                    new Ending(Status.PEER_LOST, peer + " restarted, so the lockstep trace could not be repeated"),
                    nowNs);
        } else if (news == PeerLink.News.INTRODUCED || news == PeerLink.News.RESTARTED) {
            greetedEarly = 0;
            greet(nowNs);
        } else if (news == PeerLink.News.JOINED && started) {
            context.log().accept(peer + " restarted, and rejoined at tick " + loop.finishedTicks());
        } else if (!started && proxy.joined() && controller.joined()) {
            started = true;

            loop.wake(nowNs);
        }
    }

    @Override
    public void wake(long nowNs) {
        if (outcome != null) {
            announceEnd(nowNs);
            return;
        }
        if (stopRequest != null && nowNs >= stopAtNs) {
            close(stopRequest, nowNs);
            return;
        }
        if (started && !loseSilentPeer(nowNs)) {
            loop.wake(nowNs);
            closeIfLoopEnded(nowNs);
        }

        if (outcome == null && nowNs >= greetAtNs) {
            greet(nowNs);
        } else if (outcome == null && canGreetEarly()) {
            loop.useSlack();
            peers.get(greetedEarly++).greet(loop.finishedTicks(), true, nowNs);
        }
    }

    private boolean loseSilentPeer(long nowNs) {
        PeerLink quietest = proxy.heardNs() < controller.heardNs() ? proxy : controller;
        if (nowNs - quietest.heardNs() < run.peerTimeout().toNanos()) {
            return false;
        }
        close(
                new Ending(Status.PEER_LOST, "no answer from " + quietest + " for " + Names.of(run.peerTimeout())),
                nowNs);
        return true;
    }

    /** Neither peer is invited until both are there and agree, so a refusal leaves the other one free. */
    private void greet(long nowNs) {
        boolean invite = proxy.introduced() && controller.introduced();
        for (int i = greetedEarly; i < peers.size(); i++) {
            peers.get(i).greet(loop.finishedTicks(), invite, nowNs);
        }
        greetedEarly = 0;
        greetAtNs = nowNs + greetingNs;
    }

    /** A greeting takes as long as a tick does. So in the last quarter of the interval, each goes out in the slack of a tick that has some. */
    private boolean canGreetEarly() {
        return greetedEarly < peers.size() && loop.slackFromNs() >= greetAtNs - greetingNs / 4;
    }

    @Override
    public void stop(Ending cause, long nowNs) {
        if (stopRequest == null && outcome == null) {
            stopRequest = cause;
            stopAtNs = nowNs + STOP_GRACE_NS;
            loop.stopBetweenTicks(cause);
            closeIfLoopEnded(nowNs);
        }
    }

    /** Greets the peers while a call of a trigger holds up the tick, so that they go on waiting. */
    public void keepPeers() {
        if (outcome == null) {
            peers.forEach(peer -> peer.greet(loop.finishedTicks(), true, greetAtNs));
        }
    }

    /** Gives up a tick on which a trigger has not returned. The next wake-up, by any clock, starts the farewell. */
    public void abandon(Ending cause) {
        outcome = requireNonNullElse(outcome, cause);
        greetAtNs = 0;
    }

    private void closeIfLoopEnded(long nowNs) {
        Ending ended = loop.ending();
        if (ended != null && outcome == null) {
            close(ended, nowNs);
        }
    }

    private void close(Ending cause, long nowNs) {
        outcome = cause;
        interventions.close();
        greetAtNs = nowNs;
        announceEnd(nowNs);
    }

    private void announceEnd(long nowNs) {
        if (nowNs < greetAtNs) {
            return;
        }
        if (endsLeft-- == 0 || peers.stream().noneMatch(PeerLink::owesGoodbye)) {
            ending = outcome;
            return;
        }
        End end = requireNonNull(outcome).announcement(loop.finishedTicks());
        peers.stream()
                .filter(PeerLink::owesGoodbye)
                .forEach(peer -> peer.send(peer.packet().setEnd(end)));
        greetAtNs = nowNs + END_INTERVAL_NS;
    }

    private void onGoodbye(Packet packet, PeerLink peer) {
        if (!packet.hasGoodbye() || !peer.owesGoodbye()) {
            context.meters().reject(Rejection.LATE);
            return;
        }
        peer.goodbye();
        heard(peer, packet.getGoodbye().getTelemetry());
        if (peers.stream().noneMatch(PeerLink::owesGoodbye)) {
            ending = outcome;
        }
    }

    @Override
    public long wakeAtNs() {
        if (outcome != null || !started) {
            return greetAtNs;
        }
        return canGreetEarly() ? AT_ONCE : Math.min(Math.min(greetAtNs, stopAtNs), loop.deadlineNs());
    }

    @Override
    public boolean punctual() {
        return outcome == null && loop.timed();
    }

    @Override
    public @Nullable Ending ending() {
        return ending;
    }
}
