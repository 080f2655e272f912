package dev.holdoff.loop.simulation;

import static org.assertj.core.api.Assertions.assertThat;

import dev.holdoff.loop.Compensation;
import dev.holdoff.loop.Experiment;
import dev.holdoff.loop.QuadraticCost;
import dev.holdoff.loop.Remote;
import dev.holdoff.loop.plant.LinearPlant;
import dev.holdoff.loop.radio.Delay;
import dev.holdoff.model.Design;
import dev.holdoff.model.Designs;
import dev.holdoff.model.Matrix;
import dev.holdoff.model.Measurement;
import dev.holdoff.model.trigger.Envelope;
import dev.holdoff.model.trigger.Policy;
import java.time.Duration;
import java.util.Arrays;
import java.util.List;
import java.util.SplittableRandom;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

class FourStatePathTest {
    @Test
    void itGivesTheBitsOfTheFullLoopWithAndWithoutAFilterAndADelay() {
        int[] taken = new int[4];
        for (int seed = 0; seed < 1200; seed++) {
            Design design = Designs.several(seed);
            if (design.plant().states() != 4 || design.plant().inputs() != 1) {
                continue;
            }
            for (int kind = 0; kind < taken.length; kind++) {
                Simulator simulator =
                        new Simulator(experiment(design, seed, kind % 2 == 1, kind < 2 ? 0 : 1 + seed % 9));
                RunRecord quick = new RunRecord(600);
                RunRecord full = new RunRecord(600);
                if (simulator.recordByFastPath(seed, quick)) {
                    assertThat(simulator.loop(seed).record(full)).isEmpty();
                    assertThat(quick)
                            .as("seed %d, kind %d", seed, kind)
                            .usingRecursiveComparison()
                            .isEqualTo(full);
                    long sent = Arrays.stream(full.fates)
                            .filter(fate -> fate != RunRecord.SILENT)
                            .count();
                    taken[kind] += sent > 20 && sent < 580 ? 1 : 0;
                }
            }
        }
        assertThat(Arrays.stream(taken).min().orElseThrow())
                .as("runs that both sent and held off")
                .isGreaterThan(15);
    }

    private static Experiment experiment(Design design, int seed, boolean filtered, int delayTicks) {
        SplittableRandom random = new SplittableRandom(seed);
        int outputs = 1 + random.nextInt(4);
        Matrix c = Matrix.of(Stream.generate(() -> random.doubles(4, -1, 1).toArray())
                .limit(outputs)
                .toArray(double[][]::new));
        return new Experiment(
                design,
                new LinearPlant(design.plant()),
                seed % 5 == 0
                        ? new Policy.Periodic(1 + seed % 3)
                        : new Policy.Lookahead(
                                1 + seed % 2, random.nextInt(4) == 0 ? Envelope.INITIAL : Envelope.LAST_RECEPTION),
                SimulatorTest.RUN,
                List.of(),
                new QuadraticCost(design.objective().weight(), Matrix.scalar(0.3)),
                new Remote(
                        filtered ? new Measurement(c, Matrix.identity(outputs).times(0.01)) : null,
                        new Delay(List.of(SimulatorTest.RUN.period().multipliedBy(delayTicks)), Duration.ZERO),
                        Compensation.PREDICT));
    }
}
