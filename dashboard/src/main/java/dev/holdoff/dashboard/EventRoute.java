package dev.holdoff.dashboard;

import dev.holdoff.loop.event.Event;
import dev.holdoff.node.http.Response;
import dev.holdoff.node.http.Route;
import dev.holdoff.results.BadInputException;
import dev.holdoff.results.Json;
import dev.holdoff.scenario.yaml.ScenarioException;
import dev.holdoff.sensor.Interventions;
import java.util.function.Function;

/** POST /api/events: takes one event, and answers with the tick on which it takes effect. */
public final class EventRoute {
    private EventRoute() {}

    /** Returns the route. {@code submit} reads a body and gives its event a tick, or throws {@link BadInputException} or a refusal. */
    public static Route of(Function<String, Event> submit) {
        return new Route("POST", "/api/events", request -> {
            if (!Json.valueOrText(request.body()).isObject()) {
                return Response.error(400, "the body must be one JSON object, such as {\"outage\": 30}");
            }
            try {
                return Response.json(200, Json.line(EventView.of(submit.apply(request.body()))));
            } catch (ScenarioException | BadInputException e) {
                return Response.error(400, String.valueOf(e.getMessage()).replace("request: ", ""));
            } catch (Interventions.RefusedException e) {
                return Response.error(409, String.valueOf(e.getMessage()));
            }
        });
    }
}
