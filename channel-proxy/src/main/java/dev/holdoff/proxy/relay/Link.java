package dev.holdoff.proxy.relay;

import dev.holdoff.loop.event.Event;
import dev.holdoff.loop.event.Schedule;
import dev.holdoff.loop.radio.ChannelProcess;
import dev.holdoff.results.BadInputException;
import java.util.List;
import java.util.function.LongUnaryOperator;

/** The channel on one direction of the relay. A tick is a slot of time or, without a period, one datagram. */
public final class Link {
    static final long DROPPED = -1;

    private final ChannelProcess channel;
    private final LongUnaryOperator delaysNs;
    private final Schedule schedule = new Schedule(List.of());
    private final long periodNs;
    private boolean carried;
    private long datagrams;

    /**
     * Starts a link at time 0, on tick 1. A period of 0 makes each datagram a tick.
     *
     * @param delaysNs the delay of each datagram, by its number from 0
     */
    public Link(ChannelProcess channel, LongUnaryOperator delaysNs, long periodNs) {
        this.delaysNs = delaysNs;
        this.channel = channel;
        this.periodNs = periodNs;
    }

    /** Returns whether the relay can act on an event. */
    public static boolean takes(Event event) {
        return event instanceof Event.Outage || event instanceof Event.Drop || event instanceof Event.AddedDelay;
    }

    /** Gives an event its tick, and returns it. */
    public synchronized Event submit(Event request, long nowNs) {
        catchUp(nowNs);
        // In a slot that has carried a datagram, it is too late to act on all of it.
        long soonest = channel.tick() + (carried ? 2 : 1);
        if (!takes(request)) {
            throw new BadInputException("the relay takes only outage, drop and delay");
        } else if (request.tick() != Event.SOONEST && request.tick() < soonest) {
            throw new BadInputException("tick " + request.tick() + " has begun; the next is " + soonest);
        } else if (schedule.pending() >= Event.MAX_PER_RUN) {
            throw new BadInputException("at most " + Event.MAX_PER_RUN + " events can wait");
        }
        Event event = request.at(Math.max(soonest, request.tick()));
        schedule.add(event);
        return event;
    }

    /**
     * Takes a datagram that arrives now, and returns for how many nanoseconds to hold it, or {@link #DROPPED}. Those of one slot share its
     * state, but not its draw.
     */
    synchronized long carry(long nowNs) {
        catchUp(nowNs);
        schedule.begin(channel.tick() + 1, kick -> {});
        long number = datagrams++;
        boolean dropped = channel.drops(schedule.overrides(), number, 0);
        if (periodNs == 0) {
            channel.move(true);
        } else {
            carried = true;
        }
        return dropped
                ? DROPPED
                : delaysNs.applyAsLong(number) + schedule.overrides().addedDelayNs();
    }

    /** Ends the slots that are over: by P₁ for one that carried traffic, and by P₀ for the others. */
    synchronized void catchUp(long nowNs) {
        while (periodNs > 0 && channel.tick() < nowNs / periodNs) {
            channel.move(carried);
            carried = false;
        }
        schedule.begin(channel.tick(), kick -> {});
    }

    synchronized int state() {
        return channel.state(0);
    }
}
