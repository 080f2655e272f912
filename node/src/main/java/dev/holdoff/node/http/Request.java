package dev.holdoff.node.http;

import java.util.List;
import java.util.Map;

/** What a route gets to see: the query's parameters and the body. */
public record Request(Map<String, List<String>> query, String body) {}
