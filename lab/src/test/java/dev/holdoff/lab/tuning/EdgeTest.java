package dev.holdoff.lab.tuning;

import static org.assertj.core.api.Assertions.assertThat;

import dev.holdoff.model.trigger.Policy;
import dev.holdoff.model.trigger.Safeguards;
import dev.holdoff.model.trigger.Search;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.Test;

class EdgeTest {
    private static final Knob KNOB =
            new Knob(new Search("threshold", List.of(4.0, 2.0, 1.0), false, Policy.Threshold::new), Safeguards.NONE);

    @Test
    void anEdgeIsFoundFarPastEitherEndOfTheLadder() {
        for (double edge : List.of(3.3e-7, 0.02, 2.5, 77.0, 4.1e7)) {
            Edge.Probe found = new Edge(
                            KNOB, value -> new Edge.Probe(value, value <= edge, 0.1 * edge / (value + edge)), f -> 0)
                    .around(2, 2);

            assertThat(found.passes()).isTrue();
            assertThat(found.value()).isBetween(0.985 * edge, edge);
        }
    }

    @Test
    void theSearchEndsWhenATriggerThatNeverSendsPasses() {
        Edge.Probe found =
                new Edge(KNOB, value -> new Edge.Probe(value, true, value > 10 ? 0 : 0.1), f -> 0).around(2, 2);

        assertThat(found).isEqualTo(new Edge.Probe(16, true, 0));
    }

    @Test
    void theSearchGivesUpSoonWhenGenerosityNoLongerChangesTheFraction() {
        List<Double> tried = new ArrayList<>();
        Edge edge = new Edge(
                KNOB,
                value -> {
                    tried.add(value);
                    return new Edge.Probe(value, false, 0.6);
                },
                f -> 0);

        assertThat(edge.around(2, 2).passes()).isFalse();
        assertThat(tried).containsExactly(2.0, 1.0, 0.25);
    }
}
