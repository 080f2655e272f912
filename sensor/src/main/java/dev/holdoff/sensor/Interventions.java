package dev.holdoff.sensor;

import dev.holdoff.loop.Experiment;
import dev.holdoff.loop.event.Event;
import dev.holdoff.node.Feature;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.atomic.AtomicReference;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** Carries events from any thread to the tick's, which takes them without a lock, and gives each its tick at once. */
public final class Interventions {
    private record Inbox(long nextTick, long lastTick, List<Event> events, int room) {}

    /** Why an event cannot take effect. */
    public static final class RefusedException extends RuntimeException {
        RefusedException(String reason) {
            super(reason);
        }
    }

    private final AtomicReference<Inbox> inbox;
    private final Set<Feature> needed = ConcurrentHashMap.newKeySet();

    /** What both peers can obey. Until they have answered, anything is taken, and the handshake then asks it of them. */
    private volatile Set<Feature> offered = Set.of(Feature.values());

    /** How many ticks a distant controller needs to hear of a new set point, and to plan for it. */
    private final long notice;

    public Interventions(Experiment experiment) {
        notice = experiment.run().distant()
                ? experiment.run().ticksIn(experiment.run().realLatency()) + 1
                : 0;

        inbox = new AtomicReference<>(new Inbox(
                1,
                experiment.lastTick(),
                List.of(),
                Event.MAX_PER_RUN - experiment.events().size()));
        experiment.events().forEach(event -> featureOf(event).ifPresent(needed::add));
    }

    /**
     * Takes an event, and returns it with its tick.
     *
     * @throws RefusedException if that tick has begun or will not come, the run has too many events, or a peer cannot obey it
     */
    public synchronized Event submit(Event request) {
        Optional<Feature> feature = featureOf(request);
        if (feature.isPresent() && !offered.contains(feature.get())) {
            throw new RefusedException(
                    "this needs the feature " + feature.get().label() + ", which a peer of this run lacks");
        }
        List<Event> events = inbox.updateAndGet(before -> with(before, request)).events();
        feature.ifPresent(needed::add);
        return events.get(events.size() - 1);
    }

    /** Returns the features that the events so far need of the peers. */
    Set<Feature> features() {
        return needed;
    }

    /** Waits for an event that is being submitted, so that each is either refused or seen by the handshake. */
    synchronized void offer(Predicate<Feature> available) {
        offered = Arrays.stream(Feature.values()).filter(available).collect(Collectors.toUnmodifiableSet());
    }

    private static Optional<Feature> featureOf(Event event) {
        if (event instanceof Event.SetpointChange) {
            return Optional.of(Feature.SETPOINT_CHANGE);
        }
        return event instanceof Event.AddedDelay ? Optional.of(Feature.ADDED_DELAY) : Optional.empty();
    }

    /** Refuses every later event. */
    public void close() {
        inbox.updateAndGet(before -> new Inbox(before.nextTick(), 0, List.of(), 0));
    }

    /** Returns the events that came in since the last call. None that comes in later can fall on this tick. */
    List<Event> take(long tick) {
        Inbox before;
        do {
            before = Objects.requireNonNull(inbox.get());
        } while (!inbox.compareAndSet(before, new Inbox(tick + 1, before.lastTick(), List.of(), before.room())));
        return before.events();
    }

    private Inbox with(Inbox before, Event request) {
        long lastTick = before.lastTick();
        long tick = request.tick() != Event.SOONEST
                ? request.tick()
                : before.nextTick() + (request instanceof Event.SetpointChange ? notice : 0);
        if (before.nextTick() > lastTick) {
            throw new RefusedException("the run has ended");
        } else if (tick < before.nextTick()) {
            throw new RefusedException("tick " + tick + " has begun; the next is " + before.nextTick());
        } else if (tick > lastTick) {
            throw new RefusedException("the run ends on tick " + lastTick + ", before tick " + tick);
        } else if (before.room() <= 0) {
            throw new RefusedException("a run may have " + Event.MAX_PER_RUN + " events at most");
        }
        return new Inbox(
                before.nextTick(),
                request instanceof Event.Stop ? tick : lastTick,
                Stream.concat(before.events().stream(), Stream.of(request.at(tick)))
                        .toList(),
                before.room() - 1);
    }
}
