package dev.holdoff.proto;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import dev.holdoff.proto.wire.Packet;
import dev.holdoff.proto.wire.Role;
import dev.holdoff.proto.wire.Sample;
import java.io.IOException;
import java.util.Arrays;
import java.util.List;
import java.util.SplittableRandom;
import java.util.function.UnaryOperator;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

class CodecTest {
    private static final Shape SHAPE = new Shape(2, 1, 3, 1000);
    private static final Key KEY = new Key("sixteen bytes or more".getBytes(UTF_8));
    private static final Packet SAMPLE =
            sample(Sample.newBuilder().setTick(7).addState(1.5).addState(-2));

    private final Codec plain = new Codec(Role.PROXY, SHAPE, null);
    private final Codec keyed = new Codec(Role.PROXY, SHAPE, KEY);

    @Test
    void aFieldOutOfShapeIsInvalid() {
        Stream.<UnaryOperator<Sample.Builder>>of(
                        Sample.Builder::clearTick,
                        Sample.Builder::clearState,
                        s -> s.setTick(1001),
                        s -> s.setTick(-1),
                        s -> s.addState(1),
                        s -> s.setState(0, Double.NaN),
                        s -> s.setState(1, Double.NEGATIVE_INFINITY),
                        s -> s.addDrop(0.5),
                        s -> s.addAllDrop(List.of(0.0, 1.0, Double.NaN)))
                .map(change -> sample(change.apply(SAMPLE.getSample().toBuilder())))
                .forEach(packet -> assertThat(decode(plain, packet.toByteArray()))
                        .isEqualTo(new Decoded.Rejected(Rejection.INVALID)));
    }

    @Test
    void aSealHoldsForOneKeyOneRunAndOneDirection() throws IOException {
        byte[] sealed = keyed.encode(SAMPLE);
        Packet parsed = Packet.parseFrom(sealed);
        assertThat(decode(keyed, sealed)).isEqualTo(new Decoded.Accepted(parsed));
        Packet turned = parsed.toBuilder()
                .setSender(Role.PROXY)
                .setReceiver(Role.CONTROLLER)
                .build();
        assertThat(List.of(
                        decode(plain, sealed),
                        decode(keyed, SAMPLE.toByteArray()),
                        decode(new Codec(Role.PROXY, SHAPE, new Key(new byte[16])), sealed),
                        decode(keyed, parsed.toBuilder().setRunId(6).build().toByteArray()),
                        decode(new Codec(Role.CONTROLLER, SHAPE, KEY), turned.toByteArray())))
                .allMatch(Decoded.Unauthentic.class::isInstance);
    }

    @Test
    void noChangedDatagramPassesASealAndNoneMakesTheDecoderThrow() {
        SplittableRandom random = new SplittableRandom(1);
        int accepted = 0;
        for (int trial = 0; trial < 30_000; trial++) {
            assertThat(decode(keyed, mutated(keyed.encode(SAMPLE), random)) instanceof Decoded.Accepted)
                    .as("trial %d", trial)
                    .isFalse();
            if (decode(plain, mutated(SAMPLE.toByteArray(), random)) instanceof Decoded.Accepted result
                    && result.packet().hasSample()) {
                accepted++;
                assertThat(result.packet().getSample().getStateList())
                        .hasSize(2)
                        .allMatch(Double::isFinite);
                assertThat(result.packet().getSample().getTick()).isBetween(0L, 1000L);
            }
            byte[] noise = new byte[random.nextInt(40)];
            random.nextBytes(noise);
            assertThat(decode(plain, noise) instanceof Decoded.Rejected)
                    .as("trial %d", trial)
                    .isTrue();
        }
        assertThat(accepted).isGreaterThan(1000);
    }

    private static byte[] mutated(byte[] bytes, SplittableRandom random) {
        if (random.nextInt(4) == 0) {
            return Arrays.copyOf(bytes, (bytes.length + random.nextInt(1, 2 * bytes.length)) % (2 * bytes.length));
        }
        int at = random.nextInt(bytes.length);
        bytes[at] = (byte) (bytes[at] ^ random.nextInt(1, 256));
        return bytes;
    }

    private static Decoded decode(Codec codec, byte[] bytes) {
        return codec.decode(bytes, bytes.length);
    }

    private static Packet sample(Sample.Builder sample) {
        return Codec.packet(5, Role.SENSOR, Role.PROXY).setSample(sample).build();
    }
}
