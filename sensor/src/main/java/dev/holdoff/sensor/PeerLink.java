package dev.holdoff.sensor;

import dev.holdoff.node.Context;
import dev.holdoff.node.Ending;
import dev.holdoff.node.Feature;
import dev.holdoff.node.Names;
import dev.holdoff.proto.Codec;
import dev.holdoff.proto.wire.Hello;
import dev.holdoff.proto.wire.Packet;
import dev.holdoff.proto.wire.Role;
import dev.holdoff.proto.wire.Seating;
import dev.holdoff.proto.wire.Telemetry;
import dev.holdoff.proto.wire.Welcome;
import java.net.InetSocketAddress;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** The sensor's view of one peer: where it is, whether it has joined, and when it last answered a greeting. */
final class PeerLink {
    /** What a welcome meant. */
    enum News {
        NONE,
        STALE,
        INTRODUCED,
        RESTARTED,
        JOINED,
        DIFFERS
    }

    /** What a greeting may take of a datagram that needs no parts, beside the header and the authentication code. */
    private static final int FIRST_HELLO_BYTES = Codec.UNFRAGMENTED_BYTES - 64;

    final Role role;
    private final InetSocketAddress address;
    private final Context context;

    private final List<String> listed;
    private final FirstContact contact;

    /** What the peer last said of itself, once it had joined. */
    Telemetry telemetry = Telemetry.getDefaultInstance();

    private long greetings;
    private long answered;
    private long incarnation;
    private long joinedIncarnation;
    private long heardNs;
    private long restarts;
    private boolean saidGoodbye;
    private String differences = "";
    private List<String> features = List.of();

    PeerLink(Role role, InetSocketAddress address, Context context) {
        this.role = role;
        this.address = address;
        this.context = context;

        listed = Feature.listed(context.features());
        contact = new FirstContact(Names.of(role, address), context.log());
    }

    Packet.Builder packet() {
        return Codec.packet(context.nonce(), Role.SENSOR, role);
    }

    void send(Packet.Builder packet) {
        context.send(packet, address);
    }

    /** Greets the peer, and if {@code invite} is set, lets it join. */
    void greet(long nextTick, boolean invite, long nowNs) {
        Hello.Builder hello = Hello.newBuilder()
                .setSequence(++greetings)
                .setNextTick(nextTick)
                .setPeerIncarnation(invite ? incarnation : 0)
                .setTakesParts(true)
                .addAllFeatures(listed);
        Seating seating = context.placement().seating();
        if (seating != null && invite && !joined()) {
            hello.setSeating(seating);
        }
        if (!joined()) {
            hello.addAllSettings(context.settings());
        }
        if (!introduced()) {
            contact.asked(nowNs);
            // Nobody knows yet whether the peer takes parts. It gets every setting before it joins.
            while (hello.build().getSerializedSize() > FIRST_HELLO_BYTES) {
                hello.removeSettings(hello.getSettingsCount() - 1);
            }
        }
        send(packet().setHello(hello));
    }

    /** Takes in a welcome. The run's events need the given features, beside those of its scenario. */
    News welcomed(Welcome welcome, Set<Feature> ofEvents, long nowNs) {
        if (welcome.getSequence() <= answered || welcome.getSequence() > greetings) {
            return News.STALE;
        }
        answered = welcome.getSequence();
        String found = objection(welcome, ofEvents);
        if (!found.isEmpty()) {
            boolean known = found.equals(differences);
            differences = found;
            return known ? News.NONE : News.DIFFERS;
        }
        if (welcome.getIncarnation() != incarnation) {
            incarnation = welcome.getIncarnation();
            features = List.copyOf(welcome.getFeaturesList());
            return joinedIncarnation == 0 ? News.INTRODUCED : News.RESTARTED;
        }
        if (!welcome.getJoined()) {
            return News.NONE;
        }
        heardNs = nowNs;
        if (joined()) {
            return News.NONE;
        }
        restarts += joinedIncarnation == 0 ? 0 : 1;
        joinedIncarnation = incarnation;
        return News.JOINED;
    }

    private String objection(Welcome welcome, Set<Feature> ofEvents) {
        if (welcome.getJoined() && (joined() || welcome.getIncarnation() != incarnation)) {
            return "";
        }
        Set<Feature> needed = new HashSet<>(context.features());
        needed.addAll(ofEvents);
        if (welcome.getJoined()) {
            // An event may have come in since the peer introduced itself.
            return Feature.mismatch(Role.SENSOR, needed, role, features);
        }
        String mismatch = Feature.mismatch(Role.SENSOR, needed, role, welcome.getFeaturesList());
        return mismatch.isEmpty() ? context.differences(welcome.getSettingsList()) : mismatch;
    }

    /** Returns whether the peer can do its part of a feature. */
    boolean offers(Feature feature) {
        return !feature.concerns(role) || features.contains(feature.label());
    }

    /** Hears of an answer that failed authentication, and returns a refusal if the peer must have another key. */
    @Nullable
    Ending unauthentic() {
        return introduced() ? null : contact.unauthentic("all three");
    }

    boolean introduced() {
        return incarnation != 0;
    }

    boolean joined() {
        return introduced() && joinedIncarnation == incarnation;
    }

    long heardNs() {
        return heardNs;
    }

    long restarts() {
        return restarts;
    }

    String refusal() {
        return "refused " + this + ": " + differences;
    }

    void goodbye() {
        saidGoodbye = true;
    }

    boolean owesGoodbye() {
        return introduced() && !saidGoodbye;
    }

    @Override
    public String toString() {
        return Names.of(role, address);
    }
}
