package example;

import dev.holdoff.model.Design;
import dev.holdoff.model.trigger.Trigger;
import dev.holdoff.model.trigger.TriggerPlugin;
import java.util.Map;
import java.util.function.Supplier;
import org.jspecify.annotations.NullMarked;

/** Sends while the controller's information is at least {@code max_age} ticks old. */
@NullMarked
public final class AgeTrigger implements TriggerPlugin {
    @Override
    public String name() {
        return "age";
    }

    @Override
    public Map<String, Double> parameters() {
        return Map.of("max_age", 5.0);
    }

    @Override
    public Supplier<Trigger> prepare(Design design, Map<String, Double> parameters) {
        double maxAge = parameters.getOrDefault("max_age", Double.NaN);
        if (!(maxAge >= 1)) {
            throw new IllegalArgumentException("max_age must be 1 or more");
        }
        return () -> now -> now.tick() - now.lastReception() >= maxAge;
    }
}
