package dev.holdoff.proto;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import dev.holdoff.proto.wire.Ack;
import dev.holdoff.proto.wire.Input;
import dev.holdoff.proto.wire.Leg;
import dev.holdoff.proto.wire.Lost;
import dev.holdoff.proto.wire.Packet;
import dev.holdoff.proto.wire.Role;
import dev.holdoff.proto.wire.Sample;
import dev.holdoff.proto.wire.Tick;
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
                        s -> s.setArrives(7),
                        s -> s.setArrives(1008),
                        s -> s.setAddedDelayNs(-1),
                        s -> s.setAddedDelayNs(Long.MAX_VALUE),
                        s -> s.addDrop(0.5),
                        s -> s.addAllDrop(List.of(0.0, 1.0, Double.NaN)))
                .map(change -> sample(change.apply(SAMPLE.getSample().toBuilder())))
                .forEach(packet -> assertThat(decode(plain, packet.toByteArray()))
                        .isEqualTo(new Decoded.Rejected(Rejection.INVALID)));
    }

    @Test
    void anArrivalOrALeadMayBeAThousandTicksAwayButNoMore() {
        for (int ticks : new int[] {-1, 1, 1000, 1001}) {
            List<Packet.Builder> packets = List.of(
                    Packet.newBuilder().setSample(SAMPLE.getSample().toBuilder().setArrives(7L + ticks)),
                    Packet.newBuilder()
                            .setAck(Ack.newBuilder()
                                    .setTick(7)
                                    .setChannelState(1)
                                    .setArrives(7L + ticks)),
                    Packet.newBuilder().setLost(Lost.newBuilder().setTick(7).setArrives(7L + ticks)),
                    Packet.newBuilder().setTick(Tick.newBuilder().setTick(7).setLead(ticks)));
            assertThat(packets)
                    .as("%d ticks", ticks)
                    .allMatch(packet -> SHAPE.fits(packet.build()) == (ticks == 1 || ticks == 1000));
        }
        Ack.Builder ack = Ack.newBuilder().setTick(7).setChannelState(1).setHeldNs(-1);
        assertThat(SHAPE.fits(Packet.newBuilder().setAck(ack).build())).isFalse();
    }

    @Test
    void aPlanOutOfShapeIsInvalid() {
        Leg leg = Leg.newBuilder()
                .setTick(8)
                .setReception(5)
                .addEstimate(1)
                .addEstimate(2)
                .build();
        Input plan = Input.newBuilder()
                .setTick(7)
                .addInput(1)
                .addAllEstimate(List.of(1.0, 2.0))
                .addAllPlanned(List.of(3.0, 4.0))
                .addLegs(leg)
                .build();

        assertThat(SHAPE.fits(Packet.newBuilder().setInput(plan).build())).isTrue();
        assertThat(Stream.<UnaryOperator<Input.Builder>>of(
                                Input.Builder::clearEstimate,
                                Input.Builder::clearPlanned,
                                i -> i.addEstimate(3),
                                i -> i.setEstimate(0, Double.NaN),
                                i -> i.setPlanned(1, Double.POSITIVE_INFINITY),
                                i -> i.addLegs(leg),
                                i -> i.setLegs(0, leg.toBuilder().setTick(7)),
                                i -> i.setLegs(0, leg.toBuilder().setTick(10)),
                                i -> i.setLegs(0, leg.toBuilder().setReception(9)),
                                i -> i.setLegs(0, leg.toBuilder().setReception(-1)),
                                i -> i.setLegs(0, leg.toBuilder().clearEstimate()),
                                i -> i.setLegs(0, leg.toBuilder().setEstimate(1, Double.NaN)))
                        .map(change -> Packet.newBuilder()
                                .setInput(change.apply(plan.toBuilder()))
                                .build()))
                .noneMatch(SHAPE::fits);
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
