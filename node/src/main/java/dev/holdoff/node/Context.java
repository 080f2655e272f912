package dev.holdoff.node;

import dev.holdoff.proto.wire.Packet;
import dev.holdoff.proto.wire.Role;
import dev.holdoff.proto.wire.Setting;
import java.net.InetSocketAddress;
import java.util.List;
import java.util.Set;
import java.util.function.Consumer;
import java.util.stream.Collectors;

/**
 * What a role's machine is given by its process.
 *
 * @param nonce a random number other than 0: the sensor's run id, or a peer's incarnation
 * @param settings the fingerprint of its scenario
 * @param features those that its scenario's keys ask for
 * @param placement where its threads run
 * @param log takes lines for a person. It must not block.
 * @param loop its place on a medium, counted from 0, or else {@link #ALONE}
 */
public record Context(
        Role role,
        long nonce,
        List<Setting> settings,
        Set<Feature> features,
        Meters meters,
        Consumer<String> log,
        ThreadPlacement placement,
        Outbox outbox,
        int loop) {
    private static final int ALONE = -1;

    /** Makes the context of a process. */
    public Context(
            Role role,
            long nonce,
            List<Setting> settings,
            Set<Feature> features,
            Consumer<String> log,
            ThreadPlacement placement) {
        this(role, nonce, settings, features, new Meters(), log, placement, new Outbox(), ALONE);
    }

    /** Returns that of one of its loops on a medium. Only the first tells the peers of the cores. */
    public Context ofLoop(int index, String name, Consumer<String> loopLog) {
        ThreadPlacement cores = index == 0 ? placement : ThreadPlacement.ANY;
        return new Context(role, nonce, settings, features, meters.addLoop(name), loopLog, cores, outbox, index);
    }

    public void send(Packet.Builder packet, InetSocketAddress to) {
        if (loop == ALONE) {
            outbox.add(packet.build(), to);
        } else {
            outbox.add(loop, packet.build(), to);
        }
    }

    /** Returns on which keys another process's scenario differs from this one, as a reason to refuse it, or nothing. */
    public String differences(List<Setting> theirs) {
        String keys = settings.stream()
                .filter(ours -> theirs.stream()
                        .anyMatch(
                                other -> other.getKey().equals(ours.getKey()) && other.getDigest() != ours.getDigest()))
                .map(Setting::getKey)
                .collect(Collectors.joining(", "));
        return keys.isEmpty() ? "" : "its scenario differs in " + keys;
    }
}
