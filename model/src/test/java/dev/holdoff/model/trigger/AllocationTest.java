package dev.holdoff.model.trigger;

import static org.assertj.core.api.Assertions.assertThat;

import com.sun.management.ThreadMXBean;
import dev.holdoff.model.Design;
import dev.holdoff.model.Designs;
import dev.holdoff.model.Noise;
import dev.holdoff.model.Plant;
import dev.holdoff.model.internal.ChannelProcess;
import dev.holdoff.model.internal.PlantProcess;
import java.lang.management.ManagementFactory;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class AllocationTest {
    private static final ThreadMXBean THREADS = (ThreadMXBean) ManagementFactory.getThreadMXBean();

    @ParameterizedTest
    @CsvSource({
        "GAUSSIAN, LAST_RECEPTION, false",
        "UNIFORM, INITIAL, false",
        "LAPLACE, LAST_RECEPTION, false",
        "GAUSSIAN, LAST_RECEPTION, true"
    })
    void aWholeTickWithItsDecisionAllocatesNothing(Noise noise, Envelope envelope, boolean several) {
        Design design = several ? Designs.several(1) : Designs.paper();
        PlantProcess plant = PlantProcess.prepare(several ? design.plant() : Plant.scalar(1.1, 1, noise, 279), 1)
                .apply(0);
        ChannelProcess channel = ChannelProcess.prepare(design.channel(), 1).apply(0);
        Observer observer = Observer.prepare(design).get();
        Trigger trigger = new Policy.Lookahead(1, envelope).prepare(design).get();
        double[] input = new double[design.plant().inputs()];
        // Loading a class allocates once. A tick that allocates does so in every batch.
        long least = Long.MAX_VALUE;
        for (int batch = 0; batch < 5; batch++) {
            long before = THREADS.getCurrentThreadAllocatedBytes();
            for (int i = 0; i < 5000; i++) {
                observer.measure(plant.state());
                boolean sent = observer.tick() == 0 || trigger.shouldSend(observer);
                end(observer, channel, sent);
                observer.expectedInput(input);
                plant.advance(input);
                channel.move(sent);
            }
            least = Math.min(least, THREADS.getCurrentThreadAllocatedBytes() - before);
        }
        assertThat(THREADS.getCurrentThreadAllocatedBytes()).isPositive();
        assertThat(observer.lastReception()).isGreaterThan(24_000);
        assertThat(least).isZero();
    }

    private static void end(Observer observer, ChannelProcess channel, boolean sent) {
        if (!sent) {
            observer.silent();
        } else if (observer.tick() > 0 && channel.drops()) {
            observer.dropped();
        } else if (observer.tick() % 3 == 1) {
            observer.deliveredWithoutAcknowledgement();
        } else {
            observer.acknowledged(channel.state());
        }
    }
}
