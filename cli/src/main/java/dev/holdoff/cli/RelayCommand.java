package dev.holdoff.cli;

import dev.holdoff.dashboard.EventRoute;
import dev.holdoff.live.Signals;
import dev.holdoff.loop.radio.ChannelProcess;
import dev.holdoff.node.Names;
import dev.holdoff.node.http.Route;
import dev.holdoff.node.http.WebServer;
import dev.holdoff.proxy.relay.Link;
import dev.holdoff.proxy.relay.Relay;
import dev.holdoff.proxy.relay.RelayMeters;
import dev.holdoff.results.BadInputException;
import dev.holdoff.scenario.ChannelScenario;
import dev.holdoff.scenario.section.Events;
import java.io.IOException;
import java.net.InetSocketAddress;
import java.net.NetworkInterface;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.Callable;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

@Command(
        name = "relay",
        description = "Put the scenario's channel between any UDP program and its server, until Ctrl-C.")
final class RelayCommand implements Callable<Integer> {
    private static final int USUAL_HTTP_PORT = 7713;

    @Mixin
    private final ScenarioOptions scenario = new ScenarioOptions();

    @Mixin
    private final JsonOption output = new JsonOption();

    @Option(names = "--listen", required = true, paramLabel = "HOST:PORT", description = "Where clients send.")
    private InetSocketAddress listen = new InetSocketAddress(0);

    @Option(names = "--target", required = true, paramLabel = "HOST:PORT", description = "The server.")
    private InetSocketAddress target = new InetSocketAddress(0);

    @Option(names = "--per-packet", description = "Move the chain once for each datagram, not once each run.period.")
    private boolean perPacket;

    @Option(names = "--both-ways", description = "Give the replies an independent channel of the same kind.")
    private boolean bothWays;

    @Option(names = "--max-clients", paramLabel = "N", description = "Clients at one time (default: ${DEFAULT-VALUE}).")
    private int maxClients = 1000;

    @Option(
            names = "--idle",
            paramLabel = "SECONDS",
            description = "When a quiet client is forgotten (default: ${DEFAULT-VALUE}).")
    private int idleSeconds = 60;

    @Option(
            names = "--http",
            paramLabel = "HOST:PORT",
            description = "Where to serve the metrics and the API (default: on loopback).")
    private @Nullable InetSocketAddress http;

    @Option(
            names = "--insecure",
            description = "Allow listening beyond loopback, where anyone can reach the target through it.")
    private boolean insecure;

    @Override
    public Integer call() throws IOException {
        ChannelScenario resolved = scenario.source().resolveChannel();
        resolved.warnings().forEach(Terminal::warn);
        try (Relay relay = new Relay(settings(), link(resolved, 0), bothWays ? link(resolved, 1) : null)) {
            List<Route> routes = new ArrayList<>(Route.monitoring("relay", relay.meters()::scrape));
            routes.add(EventRoute.of(new Events(0, resolved.channel().states()), relay::submit));
            try (WebServer web = WebServer.at(http, USUAL_HTTP_PORT, routes)) {
                Signals.onSignal(relay::stop);
                Terminal.say("relay", "metrics at " + web.url() + "metrics, and the API under " + web.urlWithToken());
                Terminal.say("relay", "listening on " + Names.of(relay.address()) + " for " + Names.of(target));
                relay.run();
            }
            RelayMeters.Summary summary = relay.meters().summary();
            output.print(summary, () -> RelayDigest.of(summary).text());
        }
        return ExitCode.DONE;
    }

    private Relay.Settings settings() throws IOException {
        if (!insecure) {
            AddressRules.requireLoopback(
                    "another program's datagrams can carry no key, so pass --insecure to allow it", listen);
        }
        boolean sameHost = listen.getAddress().equals(target.getAddress())
                || (listen.getAddress().isAnyLocalAddress()
                        && (target.getAddress().isLoopbackAddress()
                                || NetworkInterface.getByInetAddress(target.getAddress()) != null));
        if (sameHost && listen.getPort() == target.getPort()) {
            throw new BadInputException("--target is the relay itself; give --listen another port");
        }
        if (maxClients < 1 || idleSeconds < 1) {
            throw new BadInputException("--max-clients and --idle must be 1 or more");
        }
        return new Relay.Settings(
                listen, AddressRules.reachable(target, "--target"), maxClients, Duration.ofSeconds(idleSeconds));
    }

    private Link link(ChannelScenario resolved, int direction) {
        Link link = new Link(
                ChannelProcess.prepare(resolved.channel(), resolved.run().seed())
                        .apply(direction),
                perPacket ? 0 : resolved.run().period().toNanos());
        if (direction == 0) {
            resolved.events().stream().filter(Link::takes).forEach(event -> link.submit(event, 0));
            if (!resolved.events().stream().allMatch(Link::takes)) {
                Terminal.warn("the relay passes over events other than outage and drop");
            }
        }
        return link;
    }
}
