package dev.holdoff.scenario;

import static java.util.Objects.requireNonNull;

import dev.holdoff.model.trigger.Envelope;
import dev.holdoff.model.trigger.Policy;
import org.jspecify.annotations.Nullable;

/** The section {@code trigger}. It keeps the keys of the policies not chosen, so that one setting can switch policy. */
record TriggerSection(
        Kind kind,
        int lookahead,
        Envelope envelope,
        @Nullable Double threshold,
        @Nullable Long every) {
    enum Kind {
        LOOKAHEAD,
        THRESHOLD,
        PERIODIC,
        ALWAYS
    }

    static @Nullable TriggerSection read(Section keys) {
        Field policyKey = keys.optional("policy");
        Kind kind = policyKey.read(Words.oneOf(Kind.class), Kind.LOOKAHEAD);
        Long lookahead = keys.optional("lookahead").read(Numbers.whole(1, 1000), 1L);
        Envelope envelope = keys.optional("envelope").read(Words.oneOf(Envelope.class), Envelope.LAST_RECEPTION);
        Field thresholdKey = kind == Kind.THRESHOLD ? keys.required("threshold") : keys.optional("threshold");
        Field everyKey = kind == Kind.PERIODIC ? keys.required("every") : keys.optional("every");
        Double threshold = thresholdKey.read(Numbers.real(v -> v >= 0, "a threshold of 0 or more"));
        Long every = everyKey.read(Numbers.whole(1, Integer.MAX_VALUE));
        if (!policyKey.given()) {
            warnIfUnused(thresholdKey, Kind.THRESHOLD);
            warnIfUnused(everyKey, Kind.PERIODIC);
        }
        return kind == null || lookahead == null || envelope == null
                ? null
                : new TriggerSection(kind, lookahead.intValue(), envelope, threshold, every);
    }

    Policy policy() {
        return switch (kind) {
            case LOOKAHEAD -> new Policy.Lookahead(lookahead, envelope);
            case THRESHOLD -> new Policy.Threshold(requireNonNull(threshold));
            case PERIODIC -> new Policy.Periodic(requireNonNull(every).intValue());
            case ALWAYS -> new Policy.Always();
        };
    }

    void write(YamlText yaml) {
        yaml.word("policy", Words.of(kind));
        yaml.whole("lookahead", lookahead);
        yaml.word("envelope", Words.of(envelope));
        if (threshold != null) {
            yaml.number("threshold", threshold);
        }
        if (every != null) {
            yaml.whole("every", every);
        }
    }

    private static void warnIfUnused(Field key, Kind owner) {
        if (key.given()) {
            key.warn("this has no effect, since the policy defaults to lookahead; set trigger.policy to "
                    + Words.of(owner) + " to use it");
        }
    }
}
