package dev.holdoff.node.http;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import io.netty.handler.codec.http.DefaultFullHttpRequest;
import io.netty.handler.codec.http.FullHttpRequest;
import io.netty.handler.codec.http.HttpMethod;
import io.netty.handler.codec.http.HttpVersion;
import java.io.BufferedReader;
import java.io.IOException;
import java.io.InputStreamReader;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.net.Socket;
import java.net.URI;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class WebServerTest {
    private static final String JSON = "Host: localhost|Content-Type: application/json; charset=utf-8";

    private WebServer server;

    @BeforeEach
    void start() throws IOException {
        server = new WebServer(
                new InetSocketAddress(InetAddress.getLoopbackAddress(), 0),
                List.of(
                        Route.get("/read", request -> Response.json(200, "{}")),
                        new Route("POST", "/change", request -> Response.json(200, "{}"))));
    }

    @AfterEach
    void stop() {
        server.close();
    }

    @ParameterizedTest
    @CsvSource({
        "GET /read, Host: 127.0.0.1:9, 200",
        "GET /read, Host: [::1]:9, 200",
        "GET /read, Host: evil.example, 403",
        "GET /read, Host: localhost.evil.example, 403",
        "GET /read, Accept: */*, 403",
        "GET /read, Host: localhost|Origin: http://evil.example, 403",
        "GET /read, Host: localhost:1|Origin: http://localhost:2, 403",
        "GET /%zz, Host: localhost, 400",
        "GET /../read, Host: localhost, 404",
        "GET /change, Host: localhost, 405",
        "OPTIONS /change, Host: localhost, 405",
        "POST /change, Host: localhost|Content-Type: text/plain, 415",
        "POST /change, Host: localhost, 415",
        "POST /change, " + JSON + "|Origin: null, 403",
        "POST /change, " + JSON + "|Content-Length: 20000, 413",
        "POST /change, " + JSON + "|Origin: http://localhost, 200"
    })
    void aRequestGetsItsStatus(String line, String headers, int status) throws IOException {
        try (Socket socket = connect()) {
            assertThat(ask(socket, line, headers)).startsWith("HTTP/1.1 " + status);
        }
    }

    @Test
    void connectionsPastTheLimitAreTurnedAway() throws IOException {
        List<Socket> open = new ArrayList<>();
        try {
            for (int i = 0; i < 64; i++) {
                open.add(connect());
                assertThat(ask(open.get(i), "GET /read", "Host: localhost")).contains("200");
            }
            open.add(connect());
            assertThat(firstLine(open.get(64))).contains("429");
        } finally {
            for (Socket socket : open) {
                socket.close();
            }
        }
    }

    @Test
    void beyondLoopbackAChangeNeedsTheToken() {
        // The guard opens no socket.
        Guard guard = new Guard(new InetSocketAddress(1), null);
        FullHttpRequest request = new DefaultFullHttpRequest(HttpVersion.HTTP_1_1, HttpMethod.POST, "/change");
        request.headers()
                .set("Host", "192.0.2.7:7710")
                .set("Content-Type", "application/json")
                .set("Authorization", "Bearer wrong");
        assertThat(guard.refuseVisit(request.headers())).isNull();
        assertThat(guard.refuseChange(request).status()).isEqualTo(401);
        request.headers().set("Authorization", "Bearer " + guard.token);
        assertThat(guard.refuseChange(request)).isNull();
    }

    private Socket connect() throws IOException {
        Socket socket = new Socket(
                InetAddress.getLoopbackAddress(), URI.create(server.url()).getPort());
        socket.setSoTimeout(60_000);
        return socket;
    }

    private static String ask(Socket socket, String line, String headers) throws IOException {
        socket.getOutputStream()
                .write((line + " HTTP/1.1\r\n" + headers.replace("|", "\r\n") + "\r\n\r\n").getBytes(UTF_8));
        return firstLine(socket);
    }

    private static String firstLine(Socket socket) throws IOException {
        return new BufferedReader(new InputStreamReader(socket.getInputStream(), UTF_8)).readLine();
    }
}
