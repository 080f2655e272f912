package dev.holdoff.node.http;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.netty.buffer.Unpooled;
import io.netty.channel.ChannelFutureListener;
import io.netty.channel.ChannelHandlerContext;
import io.netty.channel.SimpleChannelInboundHandler;
import io.netty.handler.codec.http.DefaultFullHttpResponse;
import io.netty.handler.codec.http.FullHttpRequest;
import io.netty.handler.codec.http.FullHttpResponse;
import io.netty.handler.codec.http.HttpHeaderNames;
import io.netty.handler.codec.http.HttpResponseStatus;
import io.netty.handler.codec.http.HttpUtil;
import io.netty.handler.codec.http.HttpVersion;
import io.netty.handler.codec.http.QueryStringDecoder;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;

/** Answers the requests of one connection. */
final class Router extends SimpleChannelInboundHandler<FullHttpRequest> {
    private final List<Route> routes;
    private final Guard guard;

    Router(List<Route> routes, Guard guard) {
        this.guard = guard;
        this.routes = routes;
    }

    @Override
    protected void channelRead0(ChannelHandlerContext connection, FullHttpRequest request) {
        if (!connection.channel().isWritable()) {
            // It asks for more without reading what it got, so answers would pile up.
            connection.close().addListener(ChannelFutureListener.CLOSE);
            return;
        }
        boolean sound = request.decoderResult().isSuccess();
        send(
                connection,
                sound ? answer(request) : Response.error(400, "malformed or oversized request line or headers"),
                sound && HttpUtil.isKeepAlive(request));
    }

    @Override
    public void exceptionCaught(ChannelHandlerContext connection, Throwable cause) {
        connection.close().addListener(ChannelFutureListener.CLOSE);
    }

    private Response answer(FullHttpRequest request) {
        Response refusal = guard.refuseVisit(request.headers());
        if (refusal != null) {
            return refusal;
        }
        QueryStringDecoder target = new QueryStringDecoder(request.uri());
        Map<String, List<String>> query;
        List<Route> onPath;
        try {
            query = target.parameters();
            onPath = routes.stream()
                    .filter(route -> route.path().equals(target.path()))
                    .toList();
        } catch (IllegalArgumentException e) {
            return Response.error(400, "malformed escape in the address");
        }
        if (onPath.isEmpty()) {
            return Response.error(404, "no such path");
        }
        for (Route route : onPath) {
            if (route.method().equals(request.method().name())) {
                refusal = route.method().equals("GET") ? null : guard.refuseChange(request);
                return refusal != null
                        ? refusal
                        : route.handler()
                                .apply(new Request(query, request.content().toString(UTF_8)));
            }
        }
        return Response.error(
                405, "this path takes " + onPath.stream().map(Route::method).collect(Collectors.joining(" or ")));
    }

    static void send(ChannelHandlerContext connection, Response response, boolean keepAlive) {
        FullHttpResponse message = new DefaultFullHttpResponse(
                HttpVersion.HTTP_1_1,
                HttpResponseStatus.valueOf(response.status()),
                Unpooled.wrappedBuffer(response.body().getBytes(UTF_8)));
        message.headers()
                .set(HttpHeaderNames.CONTENT_TYPE, response.contentType())
                .set(HttpHeaderNames.CONTENT_LENGTH, message.content().readableBytes())
                .set(HttpHeaderNames.CACHE_CONTROL, "no-store")
                .set(HttpHeaderNames.CONTENT_SECURITY_POLICY, "default-src 'self'; frame-ancestors 'none'")
                .set("cross-origin-resource-policy", "same-origin")
                .set("x-content-type-options", "nosniff");
        HttpUtil.setKeepAlive(message, keepAlive);
        connection
                .writeAndFlush(message)
                .addListener(keepAlive ? ChannelFutureListener.CLOSE_ON_FAILURE : ChannelFutureListener.CLOSE);
    }
}
