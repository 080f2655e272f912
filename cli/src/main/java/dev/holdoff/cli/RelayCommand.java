package dev.holdoff.cli;

import dev.holdoff.dashboard.EventRoute;
import dev.holdoff.live.Signals;
import dev.holdoff.loop.Runs;
import dev.holdoff.loop.radio.ChannelProcess;
import dev.holdoff.loop.radio.Delay;
import dev.holdoff.node.Names;
import dev.holdoff.node.http.Route;
import dev.holdoff.node.http.WebServer;
import dev.holdoff.node.net.Transport;
import dev.holdoff.proxy.relay.Link;
import dev.holdoff.proxy.relay.Relay;
import dev.holdoff.proxy.relay.RelayMeters;
import dev.holdoff.results.BadInputException;
import dev.holdoff.scenario.ChannelScenario;
import dev.holdoff.scenario.section.Events;
import dev.holdoff.scenario.value.Durations;
import java.io.IOException;
import java.net.InetSocketAddress;
import java.net.NetworkInterface;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

@Command(
        name = "relay",
        description = "Put the scenario's channel between any UDP program and its server, until Ctrl-C.")
final class RelayCommand extends PrintingCommand {
    private static final int USUAL_HTTP_PORT = 7713;
    private static final int USUAL_QUEUE = 100_000;
    private static final int MAX_QUEUE = 250_000;

    @Mixin
    private final ScenarioOptions scenario = new ScenarioOptions();

    @Option(names = "--listen", required = true, paramLabel = "HOST:PORT", description = "Where clients send.")
    private InetSocketAddress listen = new InetSocketAddress(0);

    @Option(names = "--target", required = true, paramLabel = "HOST:PORT", description = "The server.")
    private InetSocketAddress target = new InetSocketAddress(0);

    @Option(names = "--per-packet", description = "Move the chain once for each datagram, not once each run.period.")
    private boolean perPacket;

    @Option(
            names = "--both-ways",
            description = "Give the replies an independent channel of the same kind, with its delay.")
    private boolean bothWays;

    @Option(names = "--max-clients", paramLabel = "N", description = "Clients at one time (default: ${DEFAULT-VALUE}).")
    private int maxClients = 1000;

    @Option(
            names = "--queue",
            paramLabel = "N",
            description = "Delayed datagrams held in each direction (default: netem's limit, or else 100,000).")
    private @Nullable Integer queue;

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
        ChannelScenario resolved = scenario.source().resolveChannel(!perPacket);
        resolved.warnings().forEach(Terminal::warn);
        Transport.logFallback(line -> Terminal.say("relay", line));
        Relay.rehearse();
        try (Relay relay = new Relay(settings(resolved), link(resolved, 0), bothWays ? link(resolved, 1) : null)) {
            List<Route> routes = new ArrayList<>(Route.monitoring("relay", relay.meters()::scrape));
            Events events = new Events(0, resolved.channel().states());
            routes.add(EventRoute.of(body -> relay.submit(events.request(body))));
            try (WebServer web = WebServer.at(http, USUAL_HTTP_PORT, routes)) {
                Signals.onSignal(relay::stop);
                Terminal.say("relay", "metrics at " + web.url() + "metrics, and the API under " + web.urlWithToken());
                if (!resolved.delay().none()) {
                    String way = bothWays ? " each way" : " on the way to the target; replies pass at once";
                    Terminal.say("relay", "delaying by " + span(resolved.delay()) + way);
                }
                Terminal.say("relay", "listening on " + Names.of(relay.address()) + " for " + Names.of(target));
                relay.run();
            }
            RelayMeters.Summary summary = relay.meters().summary();
            print(summary, () -> RelayText.of(summary).text());
        }
        return ExitCode.DONE;
    }

    private static String span(Delay delay) {
        return Durations.format(delay.shortest())
                + (delay.shortest().equals(delay.longest()) ? "" : " to " + Durations.format(delay.longest()));
    }

    private Relay.Settings settings(ChannelScenario resolved) throws IOException {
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
        int maxHeld = queue != null
                ? queue
                : Math.min(MAX_QUEUE, resolved.queueLimit().orElse(USUAL_QUEUE));
        if (maxHeld < 1 || maxHeld > MAX_QUEUE) {
            throw new BadInputException("--queue must be from 1 to 250,000, not " + maxHeld);
        }
        return new Relay.Settings(
                listen,
                AddressRules.reachable(target, "--target"),
                maxClients,
                Duration.ofSeconds(idleSeconds),
                maxHeld);
    }

    private Link link(ChannelScenario resolved, int direction) {
        Link link = new Link(
                ChannelProcess.prepare(resolved.channel(), resolved.run().seed())
                        .apply(Runs.only(direction)),
                resolved.delay().draws(resolved.run().seed(), direction),
                perPacket ? 0 : resolved.run().period().toNanos());
        if (direction == 0) {
            resolved.events().stream().filter(Link::takes).forEach(event -> link.submit(event, 0));
            if (!resolved.events().stream().allMatch(Link::takes)) {
                Terminal.warn("the relay passes over events other than outage, drop and delay");
            }
        }
        return link;
    }
}
