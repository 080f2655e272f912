package dev.holdoff.dashboard;

import com.fasterxml.jackson.databind.JsonNode;
import dev.holdoff.loop.event.Event;
import dev.holdoff.results.Json;
import dev.holdoff.scenario.section.Events;

/** An event in the API's answers. */
record EventView(long tick, String event, JsonNode value) {
    static EventView of(Event event) {
        Events.Spelling spelling = Events.spell(event);
        return new EventView(event.tick(), spelling.kind(), Json.valueOrText(spelling.value()));
    }
}
