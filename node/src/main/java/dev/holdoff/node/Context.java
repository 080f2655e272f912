package dev.holdoff.node;

import dev.holdoff.proto.wire.Role;
import dev.holdoff.proto.wire.Setting;
import java.util.List;
import java.util.function.Consumer;
import java.util.stream.Collectors;

/**
 * What a role's machine is given by its process.
 *
 * @param nonce a random number other than 0: the sensor's run id, or a peer's incarnation
 * @param settings the fingerprint of its scenario
 * @param log takes lines for a person. It must not block.
 */
public record Context(Role role, long nonce, List<Setting> settings, Meters meters, Consumer<String> log) {
    /** Returns the keys on which another process's scenario differs from this one, or nothing. */
    public String differences(List<Setting> theirs) {
        return settings.stream()
                .filter(ours -> theirs.stream()
                        .anyMatch(
                                other -> other.getKey().equals(ours.getKey()) && other.getDigest() != ours.getDigest()))
                .map(Setting::getKey)
                .collect(Collectors.joining(", "));
    }
}
