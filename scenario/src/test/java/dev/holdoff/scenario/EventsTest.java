package dev.holdoff.scenario;

import static org.assertj.core.api.Assertions.assertThat;

import dev.holdoff.loop.event.Event;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class EventsTest {
    @Test
    void eventsAreSortedByTickAndSurviveWriting() {
        Scenario scenario = Sample.with("events=[{tick: 9, stop: yes}, {tick: 5, drop: 70%}, {tick: 5, drop: model},"
                + " {tick: 2, kick: -2.5}, {tick: 3, outage: 4}, {tick: 4, ack_loss: 1e2}, {tick: 6, drop: '0.1 1'}]");
        assertThat(scenario.experiment().events())
                .containsExactly(
                        new Event.Kick(2, List.of(-2.5)),
                        new Event.Outage(3, 4),
                        new Event.AckLoss(4, 100),
                        new Event.Drop(5, List.of(0.7, 0.7)),
                        new Event.Drop(5, List.of()),
                        new Event.Drop(6, List.of(0.1, 1.0)),
                        new Event.Stop(9));
        assertThat(scenario.experiment().lastTick()).isEqualTo(9);
        assertThat(Sample.read(scenario.toYaml()).experiment()).isEqualTo(scenario.experiment());
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            value = {
                "[{outage: 3}] | events.tick: this key is missing",
                "[{tick: 0, outage: 3}] | from 1 to",
                "[{tick: 1, outtage: 3}] | did you mean outage?",
                "[{tick: 1, outage: 3, kick: 1}] | exactly one of",
                "[{tick: 1, drop: [0.1, 0.2, 0.3]}] | each of the 2 states of the channel",
                "[{tick: 1, drop: 2}] | a probability",
                "[{tick: 1, kick: .nan}] | a finite number",
                "[{tick: 1, stop: false}] | expected true",
                "{tick: 1, outage: 3} | a list such as"
            })
    void aBadEventIsRefusedWithItsCause(String events, String cause) {
        assertThat(Sample.refusal(Sample.TEXT, "events=" + events)).contains(cause);
    }

    @Test
    void anEventAfterTheEndGetsAWarning() {
        assertThat(Sample.with("events=[{tick: 5001, kick: 1}]").warnings())
                .singleElement()
                .asString()
                .contains("no effect");
    }
}
