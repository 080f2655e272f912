package dev.holdoff.node;

import dev.holdoff.proto.wire.Role;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import java.util.function.Predicate;
import java.util.stream.Collectors;

/** What a run can ask of a peer beyond the protocol's first release. docs/protocol.md says what each involves. */
public enum Feature {
    DELAY(false, true),
    ADDED_DELAY(true, true),
    NO_COMPENSATION(false, false),
    PLANNED_INPUTS(false, false),
    REAL_LATENCY(false, true),
    INPUT_LIMITS(false, false),
    SETPOINT(false, false),
    SETPOINT_CHANGE(true, false),
    IMPERFECT_FEEDBACK(false, true),

    INTEGRAL_ACTION(false, true),

    MEDIUM(false, true),
    /** Needed of the sensor alone. A peer whose scenario has it must not serve a sensor that sends the true state. */
    FILTER(false, true);

    /** Whether it is an event's, which a peer cannot see in its scenario, and so lists whenever it can obey it. */
    private final boolean ofEvent;

    private final boolean concernsProxy;

    Feature(boolean ofEvent, boolean concernsProxy) {
        this.ofEvent = ofEvent;
        this.concernsProxy = concernsProxy;
    }

    public String label() {
        return name().toLowerCase(Locale.ROOT).replace('_', '-');
    }

    public boolean concerns(Role peer) {
        return peer == Role.CONTROLLER ? this != IMPERFECT_FEEDBACK : concernsProxy;
    }

    /** Returns what one of our processes lists, if its scenario has these features. */
    public static List<String> listed(Set<Feature> own) {
        return Arrays.stream(values())
                .filter(feature -> feature.ofEvent || own.contains(feature))
                .map(Feature::label)
                .toList();
    }

    /** Returns why a process that lists {@code theirs} cannot work with one whose run has these features, or nothing. One of the two is the sensor. */
    public static String mismatch(Role us, Set<Feature> own, Role them, List<String> theirs) {
        String lacking = labels(
                feature -> feature.neededOf(them, us) && own.contains(feature) && !theirs.contains(feature.label()));
        String excess = labels(feature -> feature.neededOf(us, them)
                && !feature.ofEvent
                && !own.contains(feature)
                && theirs.contains(feature.label()));
        if (!lacking.isEmpty()) {
            return "it lacks a feature that this scenario needs (" + lacking
                    + "), so it is an older program or has another scenario";
        }
        return excess.isEmpty() ? "" : "its scenario has a feature that this one has not (" + excess + ")";
    }

    private boolean neededOf(Role role, Role partner) {
        return role == Role.SENSOR ? concerns(partner) : concerns(role) && this != FILTER;
    }

    private static String labels(Predicate<Feature> test) {
        return Arrays.stream(values()).filter(test).map(Feature::label).collect(Collectors.joining(", "));
    }
}
