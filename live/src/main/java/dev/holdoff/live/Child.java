package dev.holdoff.live;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.holdoff.loop.plugin.TriggerException;
import dev.holdoff.node.Ending;
import dev.holdoff.node.net.Addresses;
import dev.holdoff.proto.Key;
import dev.holdoff.proto.PlantCodec;
import dev.holdoff.proto.wire.Role;
import dev.holdoff.proto.wire.Status;
import dev.holdoff.results.Json;
import dev.holdoff.results.ResultFolder;
import dev.holdoff.results.ResultStatus;
import dev.holdoff.scenario.Resolved;
import dev.holdoff.scenario.ScenarioSource;
import dev.holdoff.scenario.plugin.Plugins;
import dev.holdoff.sensor.Sensor;
import java.io.BufferedReader;
import java.io.IOException;
import java.io.InputStream;
import java.io.InputStreamReader;
import java.io.PrintStream;
import java.net.InetSocketAddress;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.HexFormat;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.TimeUnit;
import org.jspecify.annotations.Nullable;

/**
 * One of the three processes that {@code run} starts. Its arguments are the role and the folder, and for the sensor the host and port of its HTTP server, those of an outside plant, and any plugins. An empty host means none. It talks to its parent in lines, and stops when its standard input closes, as it does if the parent is killed.
 */
public final class Child {
    /** Starts each message to the parent. Native code, a plugin's subprocess and the JVM write to the same standard output, but no ordinary text holds this. */
    static final String MARK = "\036holdoff\037";

    /** The first word of a line. The last three come from the parent, and the others go to it. */
    enum Message {
        /** The UDP port, told before the URL. */
        PORT,
        /** The web server's address. The child is now ready. */
        URL,
        TICKS,
        /** The sensor's as JSON. A peer's is the cause if it failed, and else empty. */
        SUMMARY,
        /** Why it could not run. */
        ERROR,
        /** Before the summary: the cause of the failure is the user's input. */
        REFUSED,
        /** A line for the user. */
        LOG,
        /** Before the peers: the outside plant's key in hexadecimal. Anyone could read it in an argument. */
        KEY,
        /** The proxy's port and the controller's. */
        PEERS,
        /** A status and a reason. */
        STOP;

        String line(Object text) {
            return this + " " + text.toString().replaceAll("[\r\n]+", " ") + "\n";
        }
    }

    /** Ctrl-C reaches all the processes at once, and a peer should still hear the sensor's last word. */
    private static final long PEER_GRACE_MS = 1500;

    private final CompletableFuture<Optional<Sensor.Peers>> peers = new CompletableFuture<>();
    private final CompletableFuture<Ending> stopRequest = new CompletableFuture<>();
    private final Role role;
    private final PrintStream parent;
    private volatile @Nullable Key plantKey;

    private Child(Role role, PrintStream parent) {
        this.role = role;
        this.parent = parent;
    }

    public static void main(String[] args) throws InterruptedException {
        StandardStreams.divert();
        // A plugin that reads its standard input must not take the parent's commands.
        InputStream commands = System.in;
        System.setIn(InputStream.nullInputStream());
        Signals.exit(serve(args, commands, StandardStreams.output()));
    }

    /** Plays the role to its end, and returns the exit code. */
    public static int serve(String[] args, InputStream commands, PrintStream parent) throws InterruptedException {
        Child child = new Child(Role.valueOf(args[0].toUpperCase(Locale.ROOT)), parent);
        Signals.onSignal(() -> child.leave(Signals.cause()));
        Thread listener = new Thread(() -> child.listen(commands), "parent");
        listener.setDaemon(true);
        listener.start();
        try {
            child.run(
                    new ResultFolder(Path.of(args[1])),
                    address(args, 2),
                    address(args, 4),
                    Arrays.stream(args).skip(6).map(Path::of).toList());
            return 0;
        } catch (IOException | RuntimeException e) {
            child.tell(
                    Message.ERROR,
                    e instanceof IOException || e instanceof TriggerException ? String.valueOf(e.getMessage()) : e);
            return 1;
        }
    }

    /** Sends the parent one line in one write, so that nothing lands in the middle of it. */
    private void tell(Message kind, Object text) {
        parent.writeBytes((MARK + kind.line(text)).getBytes(UTF_8));
    }

    private static @Nullable InetSocketAddress address(String[] args, int at) {
        return args.length > at && !args[at].isEmpty()
                ? new InetSocketAddress(args[at], Integer.parseInt(args[at + 1]))
                : null;
    }

    private void run(
            ResultFolder folder, @Nullable InetSocketAddress http, @Nullable InetSocketAddress plant, List<Path> jars)
            throws IOException, InterruptedException {
        ScenarioSource source = ScenarioSource.read(folder.file(ResultFolder.SCENARIO));
        Resolved outline = source.with(Plugins.ANY).resolveAny();
        Resolved scenario = jars.isEmpty()
                ? outline
                : PluginSetUp.watch(
                        outline.loops().get(0).experiment(),
                        stopRequest,
                        () -> source.with(Plugins.load(jars)).resolveAny());
        try (Station station = new Station(
                role, scenario, http, null, role == Role.SENSOR ? line -> tell(Message.LOG, line) : line -> {})) {
            var unused = stopRequest.thenAccept(station::stop);
            SensorRole sensor = role == Role.SENSOR ? new SensorRole(station, plant) : null;
            if (sensor == null) {
                tell(
                        Message.PORT,
                        station.endpoint.listen(Addresses.loopback(0)).getPort());
            }
            tell(Message.URL, station.web.urlWithToken());
            Optional<Sensor.Peers> found = peers.join();
            if (found.isPresent()) {
                if (plant != null) {
                    station.endpoint.reachPlant(plant, new PlantCodec(plantKey));
                }
                tell(Message.SUMMARY, play(station, sensor, found.get(), folder));
            }
        }
    }

    private String play(Station station, @Nullable SensorRole sensor, Sensor.Peers addresses, ResultFolder folder)
            throws IOException, InterruptedException {
        if (role == Role.CONTROLLER) {
            return failure(PeerRoles.controller(station));
        }
        station.endpoint.reach(Role.CONTROLLER, addresses.controller());
        if (sensor == null) {
            return failure(PeerRoles.proxy(station, addresses.controller(), folder));
        }
        station.endpoint.reach(Role.PROXY, addresses.proxy());
        SensorRole.Outcome outcome = sensor.run(addresses, folder, ticks -> tell(Message.TICKS, ticks));
        if (outcome.refused()) {
            tell(Message.REFUSED, "");
        }
        return Json.line(outcome.summary());
    }

    private static String failure(PeerSummary peer) {
        return peer.status() == ResultStatus.FAILED ? String.valueOf(peer.reason()) : "";
    }

    private void listen(InputStream commands) {
        new BufferedReader(new InputStreamReader(commands, UTF_8)).lines().forEach(line -> {
            String[] words = line.split(" ", 3);
            switch (Message.valueOf(words[0])) {
                case KEY -> plantKey = new Key(HexFormat.of().parseHex(words[1]));
                case PEERS -> peers.complete(Optional.of(new Sensor.Peers(loopback(words[1]), loopback(words[2]))));
                default -> leave(new Ending(Status.valueOf(words[1]), words[2]));
            }
        });
        leave(new Ending(Status.INTERRUPTED, "the process that started the run has gone"));
    }

    private static InetSocketAddress loopback(String port) {
        return Addresses.loopback(Integer.parseInt(port));
    }

    private void leave(Ending cause) {
        peers.complete(Optional.empty());
        var unused =
                stopRequest.completeOnTimeout(cause, role == Role.SENSOR ? 0 : PEER_GRACE_MS, TimeUnit.MILLISECONDS);
    }
}
