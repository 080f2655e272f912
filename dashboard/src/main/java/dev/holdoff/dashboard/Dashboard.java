package dev.holdoff.dashboard;

import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.holdoff.loop.Experiment;
import dev.holdoff.node.Meters;
import dev.holdoff.node.Metric;
import dev.holdoff.node.http.Request;
import dev.holdoff.node.http.Response;
import dev.holdoff.node.http.Route;
import dev.holdoff.node.record.Recorder;
import dev.holdoff.proto.wire.Role;
import dev.holdoff.proto.wire.Telemetry;
import dev.holdoff.results.Json;
import dev.holdoff.results.Numbers;
import dev.holdoff.results.RunSummary;
import dev.holdoff.scenario.Scenario;
import dev.holdoff.scenario.section.Events;
import dev.holdoff.sensor.Interventions;
import dev.holdoff.sensor.TickReport;
import java.util.List;
import java.util.concurrent.TimeUnit;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** The page of one run. Viewers poll for what they lack, so a slow one misses points and costs the loop nothing. */
public final class Dashboard implements Recorder.Sink<TickReport> {
    /** A hidden tab polls once a second. */
    private static final long HIDDEN_POLL_MS = 1300;

    final Interventions interventions;
    private final ObjectNode run;
    private final Meters meters;
    private final Events reader;
    private final History history;
    private final PeerWatch peers;
    private volatile boolean started;
    private volatile @Nullable RunSummary summary;
    private volatile long viewedNs = System.nanoTime() - TimeUnit.HOURS.toNanos(1);

    /** The experiment is the scenario's, around the plant that really runs. */
    public Dashboard(
            Scenario scenario,
            Experiment experiment,
            @Nullable Double fractionBound,
            Meters meters,
            Interventions interventions) {
        this.meters = meters;
        this.interventions = interventions;
        run = RunView.of(scenario, experiment, fractionBound);
        peers = new PeerWatch(experiment.loopsOnMedium());
        history = new History(experiment);
        reader = scenario.eventReader();
    }

    public List<Route> routes() {
        return Stream.concat(Assets.routes(), api().stream()).toList();
    }

    List<Route> api() {
        return List.of(
                EventRoute.of(body -> interventions.submit(reader.request(body))),
                Route.get("/api/run", request -> Response.json(200, Json.line(run))),
                Route.get("/api/live", this::live));
    }

    /** Takes a peer's report on the tick's thread. */
    public void heard(Role role, Telemetry telemetry) {
        peers.heard(role, telemetry);
    }

    @Override
    public void write(TickReport report) {
        started = true;
        history.write(report);
    }

    @Override
    public void flush() {
        peers.absorb();
    }

    /** Shows how the run ended. If anyone is watching, it waits until they can have seen that. */
    public void end(RunSummary outcome) throws InterruptedException {
        show(outcome);
        linger(viewedNs);
    }

    void show(RunSummary outcome) {
        summary = outcome;
    }

    static void linger(long viewedNs) throws InterruptedException {
        if (System.nanoTime() - viewedNs < TimeUnit.MILLISECONDS.toNanos(2 * HIDDEN_POLL_MS)) {
            Thread.sleep(HIDDEN_POLL_MS);
        }
    }

    private Response live(Request request) {
        long since = whole(request, "since", 0);
        long channelSince = whole(request, "channel_since", since);
        long limit = whole(request, "limit", Ring.CAPACITY);
        if (since < 0 || channelSince < 0 || limit < 0) {
            return Response.error(400, "since, channel_since and limit must be whole numbers from 0");
        }
        viewedNs = System.nanoTime();
        // Read first, so that an answer which tells of the end also has the last points.
        RunSummary outcome = summary;
        boolean ended = outcome != null;
        List<PeerWatch.Health> processes = List.of(
                PeerWatch.Health.of(Role.SENSOR, ended ? "ended" : "up", meters.telemetry()),
                peers.health(Role.PROXY, ended),
                peers.health(Role.CONTROLLER, ended));
        ObjectNode live = Json.object()
                .put("status", outcome != null ? outcome.status().label() : started ? "running" : "waiting")
                .put("reason", outcome == null ? null : outcome.reason())
                .put("sent", meters.total(Metric.SAMPLES_SENT))
                .put("received", meters.total(Metric.SAMPLES_DELIVERED))
                .put("forced", meters.total(Metric.SAMPLES_FORCED))
                .put("heartbeats", meters.total(Metric.HEARTBEATS))
                .put("late_inputs", meters.total(Metric.LATE_INPUTS))
                .put("lost_inputs", meters.total(Metric.LOST_INPUTS))
                .put("overruns", meters.total(Metric.OVERRUNS))
                .put("saturated_fraction", Numbers.finite(meters.value(Metric.SATURATED_FRACTION)))
                .put(
                        "fell_tick",
                        outcome == null ? fellTick() : outcome.holding().fellTick())
                .putPOJO("processes", processes)
                .putPOJO("points", history.since(since, limit))
                .putPOJO("channel", peers.statesSince(channelSince, limit))
                .putPOJO("events", history.events());
        return Response.json(200, Json.line(live));
    }

    private @Nullable Long fellTick() {
        double tick = meters.value(Metric.FELL_TICK);
        return Double.isNaN(tick) ? null : (long) tick;
    }

    /** Returns a parameter, or −1 if it is no whole number. */
    static long whole(Request request, String name, long byDefault) {
        List<String> values = request.query().get(name);
        return values == null ? byDefault : values.get(0).matches("\\d{1,18}") ? Long.parseLong(values.get(0)) : -1;
    }
}
