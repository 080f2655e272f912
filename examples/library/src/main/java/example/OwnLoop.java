package example;

import dev.holdoff.model.Channel;
import dev.holdoff.model.Design;
import dev.holdoff.model.Feedback;
import dev.holdoff.model.Noise;
import dev.holdoff.model.Objective;
import dev.holdoff.model.Plant;
import dev.holdoff.model.trigger.Envelope;
import dev.holdoff.model.trigger.InformationState;
import dev.holdoff.model.trigger.Policy;
import dev.holdoff.model.trigger.Trigger;
import java.util.Locale;
import java.util.Random;
import org.jspecify.annotations.NullMarked;

/** Holdoff's trigger in a loop that has its own plant and radio. */
@NullMarked
public final class OwnLoop {
    private static final int TICKS = 100_000;

    private OwnLoop() {}

    public static void main(String[] args) {
        Plant plant = Plant.scalar(1.1, 1, Noise.GAUSSIAN, 5);
        Design design = new Design(
                plant, Feedback.withClosedLoop(plant, 0.931), Objective.scalar(0.98, 18), Channel.bernoulli(0.2));
        InformationState information = InformationState.forRuns(design).get();
        Trigger trigger =
                new Policy.Lookahead(1, Envelope.LAST_RECEPTION).prepare(design).get();

        Random random = new Random(1);
        double[] x = {5};
        double[] u = {0};
        int sent = 0;
        double squares = 0;
        for (int k = 0; k < TICKS; k++) {
            information.measure(x);
            boolean send = k == 0 || trigger.shouldSend(information);
            if (!send) {
                information.silent();
            } else if (k > 0 && random.nextDouble() < 0.2) {
                information.dropped();
            } else {
                information.acknowledged(0);
            }
            information.expectedInput(u);
            x[0] = 1.1 * x[0] + u[0] + random.nextGaussian();
            sent += send ? 1 : 0;
            squares += x[0] * x[0];
        }
        System.out.printf(
                Locale.ROOT, "sent on %.1f%% of ticks; mean square %.1f%n", 100.0 * sent / TICKS, squares / TICKS);
        if (sent > TICKS / 4 || squares / TICKS > design.objective().bound()) {
            throw new IllegalStateException("the loop should keep its bound on few packets");
        }
    }
}
