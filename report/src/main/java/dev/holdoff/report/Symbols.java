package dev.holdoff.report;

import dev.holdoff.loop.Experiment;
import dev.holdoff.model.Design;
import dev.holdoff.model.Matrix;

/** What the plots call a plant's quantities. */
final class Symbols {
    private Symbols() {}

    static String size(Design design) {
        return design.objective().weight().equals(Matrix.scalar(1)) ? "x²" : "xᵀWx";
    }

    /** Returns the size's symbol, with r for the set point if that is ever other than zero. */
    static String size(Experiment experiment) {
        if (experiment.tracking() != null) {
            return "size";
        }
        String size = size(experiment.design());
        return experiment.regulation().setpoint().isZero()
                        && experiment.setpointChanges().isEmpty()
                ? size
                : size.replace("x", "(x − r)");
    }
}
