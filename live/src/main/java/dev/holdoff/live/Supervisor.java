package dev.holdoff.live;

import static java.util.Objects.requireNonNull;
import static java.util.Objects.requireNonNullElse;

import dev.holdoff.live.Child.Message;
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
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/** Starts the three processes of a run, watches them, and leaves none behind. */
public final class Supervisor implements AutoCloseable {
    private static final Duration POLL = Duration.ofMillis(50);

    /** How long a child that should end may give no sign of life before it is killed. */
    private static final Duration PATIENCE = Duration.ofSeconds(4);

    private static final List<Role> PEERS = List.of(Role.PROXY, Role.CONTROLLER);

    /** Starts a {@link Child} with the arguments that follow its role. */
    public interface Starter {
        Starter IN_NEW_JVM = ChildJvm::start;

        Process start(Role role, RunSettings run, List<String> arguments) throws IOException;
    }

    private final List<Experiment> experiments;
    private final RunFolder folder;
    private final List<Path> plugins;
    private final Map<Role, ChildProcess> children = new EnumMap<>(Role.class);
    private @Nullable Ending stopCause;
    private volatile boolean interrupted;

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
            Starter starter,
            @Nullable InetSocketAddress http,
            @Nullable InetSocketAddress plant,
            byte @Nullable [] plantSecret,
            Consumer<String> log)
            throws IOException, InterruptedException {
        RunSettings run = experiments.get(0).run();
        List<String> arguments =
                new ArrayList<>(List.of(folder.root().path().toAbsolutePath().toString()));
        for (Role peer : PEERS) {
            children.put(peer, new ChildProcess(peer, starter.start(peer, run, arguments), log));
        }

        arguments.add(http == null ? "" : http.getHostString());
        arguments.add(Integer.toString(http == null ? 0 : http.getPort()));
        arguments.add(plant == null ? "" : plant.getAddress().getHostAddress());
        arguments.add(Integer.toString(plant == null ? 0 : plant.getPort()));
        plugins.forEach(jar -> arguments.add(jar.toAbsolutePath().toString()));
        children.put(Role.SENSOR, new ChildProcess(Role.SENSOR, starter.start(Role.SENSOR, run, arguments), log));
        if (plantSecret != null) {
            child(Role.SENSOR).tell(Message.KEY, HexFormat.of().formatHex(plantSecret));
        }
        Map<Role, String> urls = new EnumMap<>(Role.class);
        for (Role role : children.keySet()) {
            // A plugin may hold the sensor up while it loads, and a signal must reach it there too.
            while (!child(role).awaitStart(POLL)) {
                if (interrupted && role == Role.SENSOR) {
                    watch();
                }
            }
            child(role).said(Message.URL).ifPresent(url -> urls.put(role, url));
        }
        if (urls.keySet().containsAll(PEERS)) {
            String ports = PEERS.stream()
                    .map(peer -> child(peer).said(Message.PORT).orElseThrow())
                    .collect(Collectors.joining(" "));
            children.values().forEach(child -> child.tell(Message.PEERS, ports));
        }
        return urls;
    }

    /** Asks the run to stop. Any thread may call this. */
    public void interrupt() {
        interrupted = true;
    }

    /** Waits until all three have ended, and returns the summary. */
    public LiveSummary await(LongConsumer progress) throws IOException, InterruptedException {
        ChildProcess sensor = child(Role.SENSOR);
        while (!sensor.awaitExit(POLL)) {
            progress.accept(Long.parseLong(sensor.said(Message.TICKS).orElse("0")));
            watch();
        }
        Ending cause = sensor.said(Message.ERROR).isPresent()
                ? sensor.departure()
                : interrupted ? Signals.cause() : requireNonNullElse(stopCause, sensor.departure());
        PEERS.forEach(peer -> child(peer).stop(cause));
        for (Role peer : PEERS) {
            if (!child(peer).awaitExit(PATIENCE)) {
                child(peer).kill();
            }
        }
        if (child(Role.PROXY).said(Message.SUMMARY).isEmpty()) {
            folder.mend(ResultFolder.CHANNEL);
        }
        Optional<? extends LiveSummary> reported = folder.scenario() instanceof Scenario
                ? sensor.summary(RunSummary.class)
                : sensor.summary(NetworkRunSummary.class);
        return reported.isPresent() ? withProxyOutcome(reported.get()) : folder.reconstruct(experiments, cause);
    }

    /** Returns 0 after a stop that was asked for, and the signal's code if the sensor alone got one. */
    public int sensorExitCode() {
        return child(Role.SENSOR).exitCode();
    }

    /** Returns whether the run failed for the user's input, such as a wrong key. */
    public boolean refused() {
        return child(Role.SENSOR).said(Message.REFUSED).isPresent();
    }

    private void watch() throws InterruptedException {
        ChildProcess sensor = child(Role.SENSOR);
        if (stopCause != null) {
            if (sensor.silence().compareTo(PATIENCE) > 0) {
                sensor.kill();
            }
            return;
        }
        for (Role peer : PEERS) {
            stopCause = child(peer).awaitExit(Duration.ZERO) ? child(peer).departure() : stopCause;
        }
        stopCause = interrupted ? Signals.cause() : stopCause;
        if (stopCause != null) {
            sensor.stop(stopCause);
        }
    }

    /** The proxy writes its last rows after the sensor has finished, and can still fail then. */
    private LiveSummary withProxyOutcome(LiveSummary summary) throws IOException {
        ChildProcess proxy = child(Role.PROXY);
        String failure =
                proxy.said(Message.SUMMARY).orElseGet(() -> proxy.departure().reason());
        return summary.status() != ResultStatus.COMPLETED || failure.isEmpty()
                ? summary
                : summary.failed(failure).save(folder.root());
    }

    private ChildProcess child(Role role) {
        return requireNonNull(children.get(role));
    }

    @Override
    public void close() {
        children.values().forEach(ChildProcess::kill);
    }
}
