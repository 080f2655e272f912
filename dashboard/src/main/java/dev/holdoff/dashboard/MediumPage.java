package dev.holdoff.dashboard;

import static java.util.Objects.requireNonNull;

import com.fasterxml.jackson.annotation.JsonUnwrapped;
import dev.holdoff.loop.event.Event;
import dev.holdoff.node.Ending;
import dev.holdoff.node.http.Request;
import dev.holdoff.node.http.Response;
import dev.holdoff.node.http.Route;
import dev.holdoff.node.record.Recorder;
import dev.holdoff.results.Json;
import dev.holdoff.results.NetworkRunSummary;
import dev.holdoff.scenario.NetworkScenario;
import dev.holdoff.scenario.Scenario;
import dev.holdoff.scenario.section.LoopNames;
import dev.holdoff.scenario.section.MediumSection;
import dev.holdoff.sensor.Interventions;
import dev.holdoff.sensor.TickReport;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.TimeUnit;
import java.util.function.UnaryOperator;
import org.jspecify.annotations.Nullable;

/** The page of loops on a medium. It adds their timeline, and hands each other request to the dashboard of the loop that it names. */
public final class MediumPage {
    /** The most letters in one answer, so that a thousand loops do not keep the server's thread busy. */
    private static final int MOST_FATES = 100_000;

    private static final int USUAL_TICKS = 300;

    private record LoopView(
            String name,
            String status,
            @Nullable String reason,
            @JsonUnwrapped Timeline.Lane lane) {}

    private record MediumView(
            boolean ended, String access, String description, int slots, long firstTick, List<LoopView> loops) {}

    private final NetworkScenario scenario;
    private final List<String> names;
    private final List<Dashboard> dashboards;
    private final Timeline timeline;
    private final Map<Integer, Ending> left = new ConcurrentHashMap<>();
    private volatile boolean ended;
    private volatile long viewedNs = System.nanoTime() - TimeUnit.HOURS.toNanos(1);

    public MediumPage(NetworkScenario scenario, List<Dashboard> dashboards) {
        this.scenario = scenario;
        this.dashboards = dashboards;
        names = scenario.names();
        timeline = new Timeline(names.size());
    }

    public Recorder.Sink<TickReport> timeline(int loop) {
        return report -> timeline.write(loop, report.row());
    }

    public List<Route> routes() {
        List<List<Route>> ofLoops = dashboards.stream().map(Dashboard::routes).toList();
        List<Route> routes = new ArrayList<>(List.of(Route.get("/api/medium", this::medium)));
        for (int at = 0; at < ofLoops.get(0).size(); at++) {
            int index = at;
            Route first = ofLoops.get(0).get(at);
            List<Route> alike = ofLoops.stream().map(own -> own.get(index)).toList();
            routes.add(
                    first.path().startsWith("/api/")
                            ? new Route(first.method(), first.path(), request -> hand(request, alike))
                            : first);
        }
        return routes;
    }

    private Response hand(Request request, List<Route> routes) {
        viewedNs = System.nanoTime();
        List<String> named = request.query().get("loop");
        if (named == null) {
            return routes.get(0).method().equals("POST")
                    ? postToAll(request)
                    : routes.get(0).handler().apply(request);
        }
        int loop = names.indexOf(named.get(0));
        return loop < 0
                ? Response.error(404, "there is no loop of that name; this run has " + LoopNames.describe(names))
                : routes.get(loop).handler().apply(request);
    }

    /** An event that names no loop is for all that still run. None takes it unless all can read it. */
    private Response postToAll(Request request) {
        List<Event> events = new ArrayList<>();
        for (Scenario loop : scenario.loops()) {
            Response read = post(loop, request, event -> {
                events.add(event);
                return event;
            });
            if (read.status() != 200) {
                return read;
            }
        }
        return post(scenario.loops().get(0), request, unused -> submit(events));
    }

    private static Response post(Scenario loop, Request request, UnaryOperator<Event> submit) {
        return EventRoute.of(loop.eventReader(), submit).handler().apply(request);
    }

    /** Returns the event of the last loop that took its own. A tick may begin meanwhile, unless the events name one. */
    private Event submit(List<Event> events) {
        Event taken = null;
        Interventions.RefusedException refusal = null;
        for (int loop = 0; loop < events.size(); loop++) {
            try {
                taken = dashboards.get(loop).interventions.submit(events.get(loop));
            } catch (Interventions.RefusedException e) {
                refusal = e;
            }
        }
        if (taken == null) {
            throw requireNonNull(refusal);
        }
        return taken;
    }

    private Response medium(Request request) {
        long ticks = Dashboard.whole(request, "ticks", USUAL_TICKS);
        if (ticks < 0) {
            return Response.error(400, "ticks must be a whole number from 0");
        }
        viewedNs = System.nanoTime();
        // Read first, so that an answer which tells of the end also has the last ticks.
        boolean over = ended;
        Timeline.View view = timeline.last(Math.min(ticks, MOST_FATES / names.size()));
        List<LoopView> loops = new ArrayList<>();
        for (int loop = 0; loop < names.size(); loop++) {
            Ending ending = left.get(loop);
            loops.add(new LoopView(
                    names.get(loop),
                    ending == null ? "running" : ending.label(),
                    ending == null || ending.reason().isEmpty() ? null : ending.reason(),
                    view.lanes().get(loop)));
        }
        MediumSection medium = scenario.medium();
        MediumView answer =
                new MediumView(over, medium.kind().word(), medium.describe(), medium.slots(), view.firstTick(), loops);
        return Response.json(200, Json.line(answer));
    }

    /** Shows that a loop has ended, as it may before the others. Any thread may call this. */
    public void left(int loop, Ending cause) {
        left.put(loop, cause);
    }

    /** Shows how the run ended. If anyone is watching, it waits until they can have seen that. */
    public void end(NetworkRunSummary summary) throws InterruptedException {
        for (int loop = 0; loop < dashboards.size(); loop++) {
            dashboards.get(loop).show(summary.loops().get(loop).run());
        }
        ended = true;
        Dashboard.linger(viewedNs);
    }
}
