package dev.holdoff.loop.event;

import java.util.ArrayList;
import java.util.List;
import java.util.function.Consumer;
import java.util.stream.LongStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** The events of one run that are still to come, and the overrides that those before have left in force. */
public final class Schedule {
    private final List<Event> events;
    private int next;
    private long outageEnd;
    private long ackLossEnd;
    private long changeTick;
    private boolean stopped;
    private Event.@Nullable SetpointChange setpoint;
    private Overrides overrides = Overrides.NONE;

    /** Starts with events that are in the order of their ticks. */
    public Schedule(List<Event> events) {
        this.events = new ArrayList<>(events);
    }

    /** Adds an event of a tick that has not begun, after the others of that tick. */
    public void add(Event event) {
        events.subList(0, next).clear();
        next = 0;
        int at = events.size();
        while (at > next && events.get(at - 1).tick() > event.tick()) {
            at--;
        }
        events.add(at, event);
        changeTick = Math.min(changeTick, event.tick());
    }

    /** Begins a tick, and returns its events. Their kicks go to {@code kick}. */
    public List<Event> begin(long tick, Consumer<List<Double>> kick) {
        return tick < changeTick ? List.of() : change(tick, kick);
    }

    /** Returns the last change of set point that has taken effect, and after it those to come up to a tick, but no more than so many in all. */
    public List<Event.SetpointChange> setpointsUntil(long tick, int most) {
        List<Event.SetpointChange> changes = setpoint == null ? List.of() : List.of(setpoint);
        for (int i = next; i < events.size() && events.get(i).tick() <= tick && changes.size() < most; i++) {
            if (events.get(i) instanceof Event.SetpointChange change) {
                changes = Stream.concat(changes.stream(), Stream.of(change)).toList();
            }
        }
        return changes;
    }

    /** Returns the kicks of the next tick, before it has begun. */
    public List<List<Double>> kicksOn(long tick) {
        List<List<Double>> kicks = new ArrayList<>();
        for (int i = next; i < events.size() && events.get(i).tick() <= tick; i++) {
            if (events.get(i) instanceof Event.Kick jump) {
                kicks.add(jump.by());
            }
        }
        return kicks;
    }

    public int pending() {
        return events.size() - next;
    }

    public Overrides overrides() {
        return overrides;
    }

    /** Returns whether the tick that has begun is the last. */
    public boolean stopped() {
        return stopped;
    }

    private List<Event> change(long tick, Consumer<List<Double>> kick) {
        int first = next;
        List<Double> drop = overrides.drop();
        long addedDelayNs = overrides.addedDelayNs();
        for (; next < events.size() && events.get(next).tick() <= tick; next++) {
            Event event = events.get(next);
            if (event instanceof Event.Outage outage) {
                outageEnd = Math.max(outageEnd, outage.tick() + outage.ticks());
            } else if (event instanceof Event.AckLoss loss) {
                ackLossEnd = Math.max(ackLossEnd, loss.tick() + loss.ticks());
            } else if (event instanceof Event.Drop changed) {
                drop = changed.drop();
            } else if (event instanceof Event.AddedDelay delay) {
                addedDelayNs = delay.by().toNanos();
            } else if (event instanceof Event.Kick jump) {
                kick.accept(jump.by());
            } else if (event instanceof Event.SetpointChange change) {
                setpoint = change;
            } else {
                stopped = true;
            }
        }
        overrides = new Overrides(tick < outageEnd, tick < ackLossEnd, drop, addedDelayNs);
        changeTick = LongStream.of(
                        outageEnd,
                        ackLossEnd,
                        next < events.size() ? events.get(next).tick() : 0)
                .filter(change -> change > tick)
                .min()
                .orElse(Long.MAX_VALUE);
        return List.copyOf(events.subList(first, next));
    }
}
