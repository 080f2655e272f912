package dev.holdoff.scenario;

import static org.junit.jupiter.api.Assertions.assertThrows;

import dev.holdoff.scenario.yaml.ScenarioException;
import java.util.List;

/** A valid scenario with two channel states, and short ways to vary it. */
final class Sample {
    static final String TEXT = """
            plant:
              a: 1.1
              noise_variance: 1
              initial_state: 279
            controller:
              closed_loop: 0.931 # 5 µs, café
            objective:
              rate: 0.98
              bound: 18
            channel:
              drop: [0.1, 0.4]
              when_silent: [[0.9, 0.5], [0.1, 0.5]]
              when_sending: [[0.6, 0.2], [0.4, 0.8]]
            """;

    private Sample() {}

    static Scenario read(String text, String... settings) {
        return ScenarioSource.parse("s.yaml", text).with(List.of(settings)).resolve();
    }

    static Scenario with(String... settings) {
        return read(TEXT, settings);
    }

    static String refusal(String text, String... settings) {
        return assertThrows(ScenarioException.class, () -> read(text, settings)).getMessage();
    }
}
