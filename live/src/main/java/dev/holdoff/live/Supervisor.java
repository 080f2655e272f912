package dev.holdoff.live;

import static java.util.Objects.requireNonNull;

import dev.holdoff.loop.Experiment;
import dev.holdoff.loop.RunSettings;
import dev.holdoff.node.Ending;
import dev.holdoff.proto.wire.Role;
import dev.holdoff.results.LiveSummary;
import dev.holdoff.results.NetworkRunSummary;
import dev.holdoff.results.ResultFolder;
import dev.holdoff.results.ResultStatus;
import dev.holdoff.results.RunSummary;
import dev.holdoff.scenario.Scenario;
import java.io.IOException;
import java.net.InetSocketAddress;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.EnumMap;
import java.util.HexFormat;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.function.LongConsumer;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Starts the three processes of a run, watches them, and leaves none behind. */
public final class Supervisor implements AutoCloseable {
    private static final Duration POLL = Duration.ofMillis(50);
    private static final Duration START_POLL = Duration.ofMillis(5);

    /** How long a child that should end may give no sign of life before it is killed. */
    private static final Duration PATIENCE = Duration.ofSeconds(4);

    private final List<Experiment> experiments;
    private final RunFolder folder;
    private final List<ChildProcess> peers = new ArrayList<>();
    private @Nullable ChildProcess sensor;
    private @Nullable Ending stopCause;
    private volatile boolean interrupted;

    private final List<Path> plugins;

    /** The experiments are those of the loops, around the plant that really runs. */
    public Supervisor(RunFolder folder, List<Experiment> experiments, List<Path> plugins) {
        this.plugins = plugins;

        this.experiments = experiments;
        this.folder = folder;
    }

    /**
     * Starts the three at once, introduces them to each other, and returns the URL of each that came up.
     *
     * @param plant the address of an outside plant, if there is one
     * @param plantSecret the key of its datagrams, if they have one
     */
    public Map<Role, String> start(
            @Nullable InetSocketAddress http,
            @Nullable InetSocketAddress plant,
            byte @Nullable [] plantSecret,
            Consumer<String> log)
            throws IOException, InterruptedException {
        RunSettings run = experiments.get(0).run();
        List<String> arguments =
                new ArrayList<>(List.of(folder.root().path().toAbsolutePath().toString()));
        peers.add(new ChildProcess(Role.PROXY, run, arguments, log));
        peers.add(new ChildProcess(Role.CONTROLLER, run, arguments, log));
        arguments.add(http == null ? "" : http.getHostString());
        arguments.add(Integer.toString(http == null ? 0 : http.getPort()));
        arguments.add(plant == null ? "" : plant.getAddress().getHostAddress());
        arguments.add(Integer.toString(plant == null ? 0 : plant.getPort()));
        plugins.forEach(jar -> arguments.add(jar.toAbsolutePath().toString()));
        sensor = new ChildProcess(Role.SENSOR, run, arguments, log);
        if (plantSecret != null) {
            sensor.tell(Child.KEY + HexFormat.of().formatHex(plantSecret));
        }
        // A plugin may hold the sensor up while it loads, and a signal must reach it there too.
        while (sensor.starting() && !sensor.awaitExit(START_POLL)) {
            if (interrupted) {
                watch(sensor);
            }
        }

        Map<Role, ChildProcess.Ready> ready = new EnumMap<>(Role.class);
        children().forEach(child -> child.awaitReady().ifPresent(place -> ready.put(child.role, place)));
        ChildProcess.Ready proxy = ready.get(Role.PROXY);
        ChildProcess.Ready controller = ready.get(Role.CONTROLLER);
        if (proxy != null && controller != null) {
            children().forEach(child -> child.tell(Child.PEERS + proxy.port() + " " + controller.port()));
        }
        Map<Role, String> urls = new EnumMap<>(Role.class);
        ready.forEach((role, place) -> urls.put(role, place.url()));
        return urls;
    }

    /** Asks the run to stop. Any thread may call this. */
    public void interrupt() {
        interrupted = true;
    }

    /** Waits until all three have ended, and returns the summary. */
    public LiveSummary await(LongConsumer progress) throws IOException, InterruptedException {
        ChildProcess clock = requireNonNull(sensor);
        while (!clock.awaitExit(POLL)) {
            progress.accept(clock.ticks());
            watch(clock);
        }
        Optional<? extends LiveSummary> reported = folder.scenario() instanceof Scenario
                ? clock.summary(RunSummary.class)
                : clock.summary(NetworkRunSummary.class);
        Ending cause = clock.reportedError()
                ? clock.departure()
                : interrupted ? Signals.cause() : stopCause != null ? stopCause : clock.departure();
        peers.forEach(peer -> peer.stop(cause));
        for (ChildProcess peer : peers) {
            if (!peer.awaitExit(PATIENCE)) {
                peer.kill();
            }
        }
        if (peers.get(0).summary(PeerSummary.class).isEmpty()) {
            folder.mend(ResultFolder.CHANNEL);
        }
        return reported.isPresent() ? withProxyOutcome(reported.get()) : folder.reconstruct(experiments, cause);
    }

    /** Returns 0 after a stop that was asked for, and the signal's code if the sensor alone got one. */
    public int sensorExitCode() {
        return requireNonNull(sensor).exitCode();
    }

    /** Returns whether the run failed for the user's input, such as a wrong key. */
    public boolean refused() {
        return requireNonNull(sensor).refused();
    }

    private void watch(ChildProcess clock) throws InterruptedException {
        if (stopCause != null) {
            if (clock.silence().compareTo(PATIENCE) > 0) {
                clock.kill();
            }
            return;
        }
        for (ChildProcess peer : peers) {
            stopCause = peer.awaitExit(Duration.ZERO) ? peer.departure() : stopCause;
        }
        stopCause = interrupted ? Signals.cause() : stopCause;
        if (stopCause != null) {
            clock.stop(stopCause);
        }
    }

    /** The proxy writes its last rows after the sensor has finished, and can still fail then. */
    private LiveSummary withProxyOutcome(LiveSummary summary) throws IOException {
        ChildProcess proxy = peers.get(0);
        Optional<PeerSummary> reported = proxy.summary(PeerSummary.class);

        if (summary.status() != ResultStatus.COMPLETED
                || reported.filter(peer -> peer.status() != ResultStatus.FAILED).isPresent()) {
            return summary;
        }
        String reason = reported.map(PeerSummary::reason)
                .orElseGet(() -> proxy.departure().reason());
        return summary.failed(reason).save(folder.root());
    }

    private List<ChildProcess> children() {
        return Stream.concat(Stream.ofNullable(sensor), peers.stream()).toList();
    }

    @Override
    public void close() {
        children().forEach(ChildProcess::kill);
    }
}
