package dev.holdoff.benchmarks;

import dev.holdoff.loop.Runs;
import dev.holdoff.loop.event.Overrides;
import dev.holdoff.loop.radio.ChannelProcess;
import dev.holdoff.model.ChannelModels;
import java.io.IOException;
import java.net.DatagramSocket;
import java.net.InetAddress;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;

/** The relay against a plain C forwarder, and the time that a fit takes. */
final class ChannelSpeed {
    private static final String PORT = "listening on \\S+:(\\d+)";

    private ChannelSpeed() {}

    static void relay(Workbench bench) throws Exception {
        String echo = freePort();
        bench.baseline("forward", "echo " + echo).announced("(listening)");
        String plain = freePort();
        bench.baseline("forward", "relay " + plain + " " + echo).announced("(listening)");
        Job relay = lossless(bench, "--target " + echo);
        String ours = relay.announced(PORT);
        // Enough for the optimising compiler to have done its work.
        roundTrip(bench, ours, 30_000);
        double direct = roundTrip(bench, echo);
        double c = roundTrip(bench, plain);
        double relayed = roundTrip(bench, ours);
        bench.record("median round trip without a forwarder, µs", direct);
        bench.record("C adds, µs", c - direct);
        bench.record("the relay adds, µs", relayed - direct);
        bench.record("round trip through the relay / through C", relayed / c);
        Job stream = bench.baseline("forward", "stream " + ours + " 20000 " + bench.scaled(200_000));
        bench.record("lost of " + bench.scaled(200_000) + " at 20,000 a second, each way", stream.number("lost"));
        relay.process().destroy();
        bench.record("of these, in the relay's sockets", relay.number("overflows"));
        for (int delayUs : List.of(500, 2500, 20_000)) {
            delayed(bench, echo, delayUs);
        }
    }

    /** The error includes the relay's two passes, and the waking of an echo server that has slept meanwhile. */
    private static void delayed(Workbench bench, String echo, int delayUs) throws Exception {
        Job relay = lossless(bench, "--set channel.delay=" + delayUs + "us --target " + echo);
        String port = relay.announced(PORT);
        long trips = bench.scaled(2_000_000 / delayUs);
        roundTrip(bench, port, trips);
        bench.record(
                "median error of a delay of " + delayUs + " µs, µs",
                roundTrip(bench, port, trips) - roundTrip(bench, echo) - delayUs);
        relay.process().destroy();
    }

    private static Job lossless(Workbench bench, String words) throws IOException {
        return bench.holdoff("relay", "channels/bursty", "--set channel.bernoulli=0 --listen 0 " + words);
    }

    static void fit(Workbench bench) throws Exception {
        for (int packets : List.of(250_000, 1_000_000, 4_000_000)) {
            ChannelProcess channel = ChannelProcess.prepare(ChannelModels.gilbertElliott(0.05, 0.4, 0.01, 0.8), 1)
                    .apply(Runs.LIVE);
            StringBuilder text = new StringBuilder("seq,lost\n");
            for (int i = 0; i < packets; i++) {
                text.append(i).append(channel.drops(Overrides.NONE, channel.tick(), 0) ? ",1\n" : ",0\n");
                channel.move(true);
            }
            Path log = Files.writeString(bench.scratch.resolve("log.csv"), text);
            bench.record(
                    packets + " packets, seconds",
                    bench.holdoff("fit", log, "").finish().seconds());
        }
    }

    private static double roundTrip(Workbench bench, String port) throws Exception {
        return roundTrip(bench, port, bench.scaled(10_000));
    }

    private static double roundTrip(Workbench bench, String port, long trips) throws Exception {
        return bench.baseline("forward", "rtt " + port + " " + trips).number("p50");
    }

    private static String freePort() throws IOException {
        try (DatagramSocket socket = new DatagramSocket(0, InetAddress.getLoopbackAddress())) {
            return Integer.toString(socket.getLocalPort());
        }
    }
}
