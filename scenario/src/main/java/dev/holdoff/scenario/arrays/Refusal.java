package dev.holdoff.scenario.arrays;

import dev.holdoff.scenario.yaml.Echo;
import java.util.Collection;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/** Why a file gives no matrix, and what to do instead. The message follows the file's name. */
final class Refusal extends RuntimeException {
    private static final int MAX_LISTED = 40;

    Refusal(String message) {
        super(message, null, false, false);
    }

    static Refusal spoilt(String kind) {
        return new Refusal("this " + kind + " is damaged or cut short; save it again");
    }

    /** Returns the wanted name, or the only one if none is wanted. */
    static String choose(@Nullable String wanted, Collection<String> names, String what) {
        if (wanted == null ? names.size() == 1 : names.contains(wanted)) {
            return wanted == null ? names.iterator().next() : wanted;
        }
        String listed = names.stream()
                        .limit(MAX_LISTED)
                        .map(name -> Echo.shortened(name, 64))
                        .collect(Collectors.joining(", "))
                + (names.size() > MAX_LISTED ? " and " + (names.size() - MAX_LISTED) + " more" : "");
        if (names.isEmpty()) {
            throw new Refusal("there is no " + what + " in it");
        }
        throw new Refusal((wanted == null
                        ? "add 'variable:' to say which " + what + " is meant"
                        : "there is no " + what + " " + Echo.quoted(wanted))
                + "; it has " + listed);
    }
}
