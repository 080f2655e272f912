package dev.holdoff.node.http;

import com.fasterxml.jackson.databind.node.JsonNodeFactory;

/** What a route answers. */
public record Response(int status, String contentType, String body) {
    public static Response json(int status, String json) {
        return new Response(status, "application/json", json + "\n");
    }

    /** Returns a refusal as {"error": reason}. */
    public static Response error(int status, String reason) {
        return json(
                status,
                JsonNodeFactory.instance.objectNode().put("error", reason).toString());
    }
}
