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
import dev.holdoff.scenario.section.LoopNames;
import dev.holdoff.scenario.section.MediumSection;
import dev.holdoff.sensor.Interventions;
import dev.holdoff.sensor.TickReport;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.TimeUnit;
import java.util.function.IntFunction;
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
        List<List<Route>> ofLoops = dashboards.stream().map(Dashboard::api).toList();
        List<Route> routes = new ArrayList<>(Assets.routes().toList());
        routes.add(Route.get("/api/medium", this::medium));
        for (int index = 0; index < ofLoops.get(0).size(); index++) {
            int at = index;
            Route first = ofLoops.get(0).get(at);
            Route unnamed = first.method().equals("POST") ? EventRoute.of(this::submitToAll) : first;
            routes.add(new Route(
                    first.method(),
                    first.path(),
                    request -> hand(request, unnamed, loop -> ofLoops.get(loop).get(at))));
        }
        return routes;
    }

    private Response hand(Request request, Route unnamed, IntFunction<Route> ofLoop) {
        viewedNs = System.nanoTime();
        List<String> named = request.query().get("loop");
        if (named == null) {
            return unnamed.handler().apply(request);
        }
        int loop = names.indexOf(named.get(0));
        return loop < 0
                ? Response.error(404, "there is no loop of that name; this run has " + LoopNames.describe(names))
                : ofLoop.apply(loop).handler().apply(request);
    }

    /**
     * An event that names no loop is for all that still run, and none takes it unless all can read it. Returns that of the last loop
     * that took its own. A tick may begin meanwhile, unless the event names one.
     */
    private Event submitToAll(String body) {
        List<Event> events = scenario.loops().stream()
                .map(loop -> loop.eventReader().request(body))
                .toList();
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
