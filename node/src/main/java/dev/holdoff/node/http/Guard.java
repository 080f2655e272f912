package dev.holdoff.node.http;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.netty.handler.codec.http.FullHttpRequest;
import io.netty.handler.codec.http.HttpHeaderNames;
import io.netty.handler.codec.http.HttpHeaders;
import io.netty.handler.codec.http.HttpUtil;
import io.netty.util.NetUtil;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.security.MessageDigest;
import java.security.SecureRandom;
import java.util.HexFormat;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** Keeps other pages in the user's browser from reading or changing anything, and strangers from changing it. */
final class Guard {
    private static final Pattern HOST = Pattern.compile("(?:\\[([^\\]]+)]|([^:\\[\\]]+))(?::\\d{1,5})?");

    private final String ownName;

    /** Null on loopback, where none is needed. */
    final @Nullable String token;

    Guard(InetSocketAddress address, @Nullable String chosenToken) {
        ownName = address.getHostString();
        token = address.getAddress().isLoopbackAddress()
                ? null
                : chosenToken == null || chosenToken.isBlank() ? randomToken() : chosenToken.strip();
    }

    /** Returns why the request may not even read, or null. */
    @Nullable
    Response refuseVisit(HttpHeaders headers) {
        String host = headers.get(HttpHeaderNames.HOST, "");
        if (!ours(host) && !bearsToken(headers)) {
            return Response.error(
                    403, "the Host header does not name this server; use its IP address or the name given to --http");
        }
        String origin = headers.get(HttpHeaderNames.ORIGIN);
        boolean foreign = origin != null
                && !origin.equalsIgnoreCase("http://" + host)
                && !origin.equalsIgnoreCase("https://" + host);
        return foreign ? Response.error(403, "the Origin header names another site") : null;
    }

    /** Returns why the request may not change anything, or null. */
    @Nullable
    Response refuseChange(FullHttpRequest request) {
        if (token != null && !bearsToken(request.headers())) {
            return Response.error(
                    401,
                    "beyond loopback, a change needs 'Authorization: Bearer' with the token in the printed address");
        }
        // A form on another site cannot send this type, and a script there must first ask, which is never granted.
        CharSequence type = HttpUtil.getMimeType(request);
        boolean json = type != null && type.toString().strip().equalsIgnoreCase("application/json");
        return json ? null : Response.error(415, "send JSON, with 'Content-Type: application/json'");
    }

    /** Another site can point its own name at this machine, but cannot make a browser send a name of ours. */
    private boolean ours(String host) {
        Matcher parts = HOST.matcher(host);
        if (!parts.matches()) {
            return false;
        }
        String name = parts.group(1) != null ? parts.group(1) : parts.group(2);
        InetAddress literal = NetUtil.createInetAddressFromIpAddressString(name);
        return literal == null
                ? name.equalsIgnoreCase("localhost") || name.equalsIgnoreCase(ownName)
                : token != null || literal.isLoopbackAddress();
    }

    private boolean bearsToken(HttpHeaders headers) {
        return token != null
                && MessageDigest.isEqual(
                        ("Bearer " + token).getBytes(UTF_8),
                        headers.get(HttpHeaderNames.AUTHORIZATION, "").getBytes(UTF_8));
    }

    private static String randomToken() {
        byte[] bytes = new byte[16];
        new SecureRandom().nextBytes(bytes);
        return HexFormat.of().formatHex(bytes);
    }
}
