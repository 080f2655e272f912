package dev.holdoff.node.http;

import java.util.List;
import java.util.function.Function;
import java.util.function.Supplier;

/** One path of the server. Its handler runs on the server's one thread, and must not block. */
public record Route(String method, String path, Function<Request, Response> handler) {
    public static Route get(String path, Function<Request, Response> handler) {
        return new Route("GET", path, handler);
    }

    /** Returns the two routes that every process serves. The role is one plain word. */
    public static List<Route> monitoring(String role, Supplier<String> metrics) {
        String health = "{\"status\":\"up\",\"role\":\"" + role + "\"}";
        return List.of(
                get(
                        "/metrics",
                        request -> new Response(200, "text/plain; version=0.0.4; charset=utf-8", metrics.get())),
                get("/health", request -> Response.json(200, health)));
    }
}
