package dev.holdoff.scenario.yaml;

import dev.holdoff.scenario.text.Typography;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import java.util.function.IntFunction;
import org.snakeyaml.engine.v2.events.AliasEvent;
import org.snakeyaml.engine.v2.events.CollectionEndEvent;
import org.snakeyaml.engine.v2.events.DocumentStartEvent;
import org.snakeyaml.engine.v2.events.Event;
import org.snakeyaml.engine.v2.events.NodeEvent;
import org.snakeyaml.engine.v2.events.ScalarEvent;
import org.snakeyaml.engine.v2.events.SequenceStartEvent;
import org.snakeyaml.engine.v2.exceptions.Mark;

/** Builds nodes from the parser's events, and stops at the first event past a limit. Tags construct nothing. */
public final class TreeBuilder {
    public static final int MAX_NESTING = 16;
    private static final int MAX_ALIASES = 50;
    private static final int MAX_VALUES = 300_000;

    private record Anchored(Node node, int values) {}

    private final Iterator<Event> events;
    private final IntFunction<Location> lines;
    private final Map<String, Anchored> anchors = new HashMap<>();
    private int aliases;
    private int values;
    private int lastScalarEnd = Integer.MIN_VALUE;

    TreeBuilder(Iterator<Event> events, IntFunction<Location> lines) {
        this.events = events;
        this.lines = lines;
    }

    /** Returns the document, which is a blank scalar if there is none. */
    Node document() {
        Node document = new Node.Scalar(lines.apply(1), "");
        while (events.hasNext()) {
            Event event = events.next();
            if (event instanceof DocumentStartEvent) {
                Node next = node(events.next(), 0);
                if (document.isBlank()) {
                    document = next;
                } else if (!next.isBlank()) {
                    throw where(event).refuse("a second document starts here; keep one scenario in each file");
                }
            }
        }
        return document;
    }

    private Node node(Event event, int depth) {
        if (event instanceof AliasEvent alias) {
            return alias(alias);
        }
        int before = values;
        count(event, 1);
        Node node;
        if (event instanceof ScalarEvent scalar) {
            node = scalar(scalar);
        } else if (depth == MAX_NESTING) {
            throw where(event).refuse("the nesting is deeper than the limit of " + MAX_NESTING + " levels");
        } else {
            node = event instanceof SequenceStartEvent start ? sequence(start, depth + 1) : mapping(event, depth + 1);
        }
        // An anchor counts only once its value is complete, so no value can contain itself.
        ((NodeEvent) event)
                .getAnchor()
                .ifPresent(name -> anchors.put(name.getValue(), new Anchored(node, values - before)));
        return node;
    }

    private Node scalar(ScalarEvent event) {
        boolean tight = event.getStartMark().map(Mark::getIndex).orElse(0) == lastScalarEnd + 1;
        lastScalarEnd = event.getEndMark().map(Mark::getIndex).orElse(0);
        // Again, since JSON writers hide typographic characters in escapes.
        String text = event.isPlain() ? event.getValue() : Typography.plain(event.getValue());
        return new Node.Scalar(where(event), text.strip(), !event.isPlain(), tight);
    }

    private Node sequence(SequenceStartEvent start, int depth) {
        List<Node> items = new ArrayList<>();
        for (Event event = events.next(); !(event instanceof CollectionEndEvent); event = events.next()) {
            items.add(node(event, depth));
        }
        return new Node.Sequence(where(start), List.copyOf(items), start.isFlow());
    }

    private Node mapping(Event start, int depth) {
        List<Node.Entry> entries = new ArrayList<>();
        for (Event event = events.next(); !(event instanceof CollectionEndEvent); event = events.next()) {
            Node key = node(event, depth);
            if (!(key instanceof Node.Scalar name)) {
                throw where(event).refuse("a key must be a name, not " + key.describe());
            }
            entries.add(new Node.Entry(where(event), name.text(), node(events.next(), depth)));
        }
        return new Node.Mapping(where(start), List.copyOf(entries));
    }

    private Node alias(AliasEvent event) {
        if (++aliases > MAX_ALIASES) {
            throw where(event).refuse("there are more aliases than the limit of " + MAX_ALIASES);
        }
        String name = event.getAlias().getValue();
        Anchored anchored = anchors.get(name);
        if (anchored == null) {
            throw where(event).refuse("the alias " + Echo.quoted(name) + " needs an anchor whose value ends before it");
        }
        count(event, anchored.values());
        return anchored.node();
    }

    private void count(Event event, int more) {
        values += more;
        if (values > MAX_VALUES) {
            throw where(event)
                    .refuse("there are more values, with aliases expanded, than the limit of " + MAX_VALUES
                            + "; a channel can have up to " + Limits.MAX_CHANNEL_STATES + " states");
        }
    }

    private Location where(Event event) {
        return lines.apply(event.getStartMark().map(Mark::getLine).orElse(0) + 1);
    }
}
