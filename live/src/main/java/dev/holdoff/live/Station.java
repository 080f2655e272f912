package dev.holdoff.live;

import dev.holdoff.live.cores.Cores;
import dev.holdoff.loop.RunSettings;
import dev.holdoff.loop.medium.Network;
import dev.holdoff.node.Context;
import dev.holdoff.node.Ending;
import dev.holdoff.node.Machine;
import dev.holdoff.node.Names;
import dev.holdoff.node.http.Route;
import dev.holdoff.node.http.WebServer;
import dev.holdoff.node.net.CpuQuota;
import dev.holdoff.node.net.Transport;
import dev.holdoff.node.net.UdpEndpoint;
import dev.holdoff.proto.Key;
import dev.holdoff.proto.PlantCodec;
import dev.holdoff.proto.wire.Role;
import dev.holdoff.proto.wire.Seating;
import dev.holdoff.proto.wire.Setting;
import dev.holdoff.scenario.Resolved;
import java.net.BindException;
import java.net.InetSocketAddress;
import java.security.SecureRandom;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ArrayBlockingQueue;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ThreadPoolExecutor;
import java.util.concurrent.TimeUnit;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/** What one role has in its process: sockets, meters, a web server and a log. */
public final class Station implements AutoCloseable {
    private static final Map<Role, Integer> USUAL_HTTP_PORTS =
            Map.of(Role.SENSOR, 7710, Role.CONTROLLER, 7711, Role.PROXY, 7712);
    private static final int LOG_BACKLOG = 256;

    final Resolved scenario;
    final Machines machines;
    final Context context;
    public final WebServer web;
    public final UdpEndpoint endpoint;
    final CompletableFuture<Ending> stopRequest = new CompletableFuture<>();
    private final RunSettings run;
    private final Cores cores;
    private final @Nullable Key key;

    /** A terminal can block, so lines reach it through a thread of their own. */
    private final ThreadPoolExecutor logger = new ThreadPoolExecutor(
            1, 1, 1, TimeUnit.MINUTES, new ArrayBlockingQueue<>(LOG_BACKLOG), new ThreadPoolExecutor.DiscardPolicy());

    /** Opens a station. Without an HTTP address it takes its role's usual port on loopback, or else any free one. */
    public Station(
            Role role, Resolved scenario, @Nullable InetSocketAddress http, @Nullable Key key, Consumer<String> log)
            throws BindException {
        this.scenario = scenario;
        Network network = scenario.network();
        run = network.loops().get(0).run();
        this.key = key;
        cores = new Cores(run.placesThreads());
        long nonce = new SecureRandom().nextLong() | 1;
        context = new Context(
                role,
                nonce,
                settings(scenario),
                Features.of(network.loops()),
                line -> logger.execute(() -> log.accept(line)),
                cores);
        machines = new Machines(network, context);
        List<Route> routes = Route.monitoring(Names.of(role), context.meters().publish(role));
        web = WebServer.at(http, USUAL_HTTP_PORTS.getOrDefault(role, 0), routes);
        endpoint = machines.endpoint(key);
        Transport.logFallback(context.log());
        WaitStrategy.logQuota(run, CpuQuota.OF_THIS_PROCESS, context.log());
        if (!run.lockstep()) {
            Rehearsal.play(role, network, key);
        }
    }

    private static List<Setting> settings(Resolved scenario) {
        return scenario.digests().entrySet().stream()
                .map(digest -> Setting.newBuilder()
                        .setKey(digest.getKey())
                        .setDigest(digest.getValue())
                        .build())
                .toList();
    }

    public void log(String line) {
        context.log().accept(line);
    }

    /** Opens the socket to an outside plant, whose datagrams have this station's key. */
    public void reachPlant(InetSocketAddress address) throws BindException {
        endpoint.reachPlant(address, new PlantCodec(key));
    }

    /** Asks the role to end, whether or not it has started. Any thread may call this. */
    public void stop(Ending cause) {
        stopRequest.complete(cause);
    }

    CompletableFuture<Ending> run(Machine machine) {
        // Started later, by the event loop, this thread would inherit the loop's core.
        logger.prestartCoreThread();
        // What the start left in the young generation would make the first collections last for tens of ticks.
        System.gc();

        Seating chosen = context.role() == Role.SENSOR ? cores.choose() : null;
        if (chosen != null) {
            endpoint.execute(() -> cores.follow(chosen));
        }
        CompletableFuture<Ending> ending = endpoint.run(machine);
        WaitStrategy.of(context.role(), run, CpuQuota.OF_THIS_PROCESS).keepCoreAwake(context, ending);
        var unused = stopRequest.thenAccept(endpoint::stop);
        return ending;
    }

    @Override
    public void close() {
        endpoint.close();
        cores.close();
        web.close();
        logger.shutdown();
        try {
            logger.awaitTermination(1, TimeUnit.SECONDS);
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
        }
    }
}
