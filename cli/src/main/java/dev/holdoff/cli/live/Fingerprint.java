package dev.holdoff.cli.live;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.holdoff.model.Design;
import dev.holdoff.model.Plant;
import dev.holdoff.model.internal.Experiment;
import dev.holdoff.model.internal.RunSettings;
import dev.holdoff.model.trigger.Policy;
import dev.holdoff.proto.wire.Setting;
import java.nio.ByteBuffer;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import org.apache.commons.codec.digest.DigestUtils;

/** A digest of each scenario key on which the three processes must agree. docs/protocol.md gives the recipe. */
final class Fingerprint {
    private final List<Setting> settings = new ArrayList<>();

    private Fingerprint() {}

    static List<Setting> of(Experiment experiment) {
        Fingerprint print = new Fingerprint();
        print.design(experiment.design());
        print.policy(experiment.policy());
        RunSettings run = experiment.run();
        print.text("run.ticks", run.ticks());
        print.text("run.period", run.period().toNanos());
        print.text("run.clock", run.clock());
        print.text("run.seed", run.seed());
        print.text("run.ack_timeout", run.ackTimeout().toNanos());
        print.text("run.late_input", run.lateInput());
        return List.copyOf(print.settings);
    }

    private void design(Design design) {
        Plant plant = design.plant();
        numbers("plant.a", plant.a().entries());
        numbers("plant.b", plant.b().entries());
        numbers("plant.noise_variance", plant.noiseVariance().entries());
        text("plant.noise", plant.noise());
        numbers("plant.initial_state", plant.initialState().entries());
        numbers("controller.closed_loop", design.feedback().closedLoop().entries());
        numbers("controller.gain", design.feedback().gain().entries());
        numbers("objective.rate", design.objective().rate());
        numbers("objective.bound", design.objective().bound());
        numbers("objective.weight", design.objective().weight().entries());
        numbers("channel.drop", design.channel().drop().entries());
        numbers("channel.when_silent", design.channel().whenSilent().entries());
        numbers("channel.when_sending", design.channel().whenSending().entries());
        text("channel.initial_state", design.channel().initialState() + 1);
    }

    private void policy(Policy policy) {
        text("trigger.policy", policy.name());
        if (policy instanceof Policy.Lookahead lookahead) {
            text("trigger.lookahead", lookahead.ticks());
            text("trigger.envelope", lookahead.envelope());
        } else if (policy instanceof Policy.Threshold threshold) {
            numbers("trigger.threshold", threshold.threshold());
        } else if (policy instanceof Policy.Periodic periodic) {
            text("trigger.every", periodic.every());
        }
    }

    private void numbers(String key, double... values) {
        ByteBuffer bytes = ByteBuffer.allocate(values.length * Double.BYTES);
        // Adding zero turns −0 into 0.
        Arrays.stream(values).forEach(value -> bytes.putDouble(value + 0.0));
        add(key, bytes.array());
    }

    private void text(String key, Object value) {
        add(key, value.toString().toLowerCase(Locale.ROOT).replace('_', '-').getBytes(UTF_8));
    }

    private void add(String key, byte[] value) {
        long digest = ByteBuffer.wrap(DigestUtils.sha256(value)).getLong();
        settings.add(Setting.newBuilder().setKey(key).setDigest(digest).build());
    }
}
