package dev.holdoff.loop.simulation;

import static org.assertj.core.api.Assertions.assertThat;

import dev.holdoff.loop.Clocking;
import dev.holdoff.loop.Experiment;
import dev.holdoff.loop.LateInput;
import dev.holdoff.loop.Placement;
import dev.holdoff.loop.RunSettings;
import dev.holdoff.loop.TraceRow;
import dev.holdoff.loop.event.Event;
import dev.holdoff.model.Designs;
import dev.holdoff.model.trigger.Policy;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.stream.LongStream;
import org.junit.jupiter.api.Test;

class EventTest {
    private static final RunSettings RUN = new RunSettings(
            400,
            Duration.ofMillis(5),
            Clocking.LOCKSTEP,
            3,
            Duration.ofMillis(3),
            LateInput.HOLD,
            Duration.ofSeconds(1),
            Duration.ZERO,
            Placement.AUTO);

    @Test
    void overlappingOutagesDropExactlyTheirTicks() {
        List<TraceRow> rows = trace(
                new Event.Drop(1, Collections.nCopies(4, 0.0)),
                new Event.Outage(10, 8),
                new Event.Outage(12, 2),
                new Event.Outage(17, 3));
        assertThat(rows.stream().filter(row -> !row.received()).map(TraceRow::tick))
                .isEqualTo(LongStream.range(10, 20).boxed().toList());
    }

    @Test
    void lostAcknowledgementsHideTheChannelStateAndNothingElse() {
        List<TraceRow> plain = trace();
        for (TraceRow row : trace(new Event.AckLoss(50, 100))) {
            TraceRow usual = plain.get((int) row.tick());
            assertThat(row.state()).isEqualTo(usual.state());
            assertThat(row.channelState())
                    .isEqualTo(row.tick() >= 50 && row.tick() < 150 ? TraceRow.UNACKNOWLEDGED : usual.channelState());
        }
    }

    @Test
    void aKickMovesTheStateOfItsOwnTick() {
        List<TraceRow> kicked = trace(new Event.Kick(30, List.of(25.0)));
        assertThat(kicked.get(29).state()).isEqualTo(trace().get(29).state());
        assertThat(kicked.get(30).state()[0]).isEqualTo(trace().get(30).state()[0] + 25);
    }

    @Test
    void goingBackToTheModelGivesTheDropsOfAnUndisturbedRun() {
        List<TraceRow> plain = trace();
        for (TraceRow row : trace(new Event.Drop(20, Collections.nCopies(4, 1.0)), new Event.Drop(30, List.of()))) {
            assertThat(row.received())
                    .isEqualTo((row.tick() < 20 || row.tick() >= 30)
                            && plain.get((int) row.tick()).received());
        }
    }

    private static List<TraceRow> trace(Event... events) {
        List<TraceRow> rows = new ArrayList<>();
        new Simulator(Experiment.of(Designs.paper(), new Policy.Always(), RUN).withEvents(List.of(events)))
                .loop(0)
                .trace(RUN.ticks(), rows::add);
        return rows;
    }
}
