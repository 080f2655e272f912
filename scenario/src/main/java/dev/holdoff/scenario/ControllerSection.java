package dev.holdoff.scenario;

import dev.holdoff.model.Feedback;
import dev.holdoff.model.Matrix;
import dev.holdoff.model.Objective;
import dev.holdoff.model.Plant;
import org.jspecify.annotations.Nullable;

/**
 * The section {@code controller}.
 *
 * @param byGain whether L was given rather than ā; writing the other back would round differently
 */
record ControllerSection(Feedback feedback, boolean byGain) {
    /** The plant and the objective are null if they have problems of their own. */
    static @Nullable ControllerSection read(Section keys, @Nullable Plant plant, @Nullable Objective objective) {
        Field closedLoopKey = keys.optional("closed_loop");
        Field gainKey = keys.optional("gain");
        Double closedLoop = closedLoopKey.read(Numbers::real);
        Double gain = gainKey.read(Numbers::real);
        if (closedLoopKey.given() == gainKey.given()) {
            keys.problem(
                    gainKey.given()
                            ? "both closed_loop and gain are given; keep one"
                            : "give closed_loop (ā) or gain (L)");
            return null;
        }
        if (closedLoop != null && fastEnough(closedLoopKey, closedLoop, objective) && plant != null) {
            return new ControllerSection(Feedback.withClosedLoop(plant, closedLoop), false);
        }
        if (gain != null && plant != null) {
            Feedback feedback = Feedback.withGain(plant, Matrix.scalar(gain));
            return fastEnough(gainKey, feedback.closedLoop().get(0, 0), objective)
                    ? new ControllerSection(feedback, true)
                    : null;
        }
        return null;
    }

    void write(YamlText yaml) {
        if (byGain) {
            yaml.number("gain", feedback.gain().get(0, 0));
        } else {
            yaml.number("closed_loop", feedback.closedLoop().get(0, 0));
        }
    }

    // ā² < c² < 1
    private static boolean fastEnough(Field key, double closedLoop, @Nullable Objective objective) {
        if (Math.abs(closedLoop) < (objective == null ? 1 : objective.rate())) {
            return true;
        }
        key.problem("the closed loop ā = a + L is " + Echo.rounded(closedLoop)
                + ", but |ā| must be below objective.rate, which is "
                + (objective == null ? "below 1" : Echo.rounded(objective.rate())));
        return false;
    }
}
