package dev.holdoff.lab.report;

import dev.holdoff.model.Design;
import dev.holdoff.model.Matrix;

/** What the plots call a plant's quantities. */
final class Symbols {
    private Symbols() {}

    static String size(Design design) {
        return design.objective().weight().equals(Matrix.scalar(1)) ? "x²" : "xᵀWx";
    }

    static String state(Design design, int index) {
        return design.plant().states() == 1 ? "x" : "x_" + (index + 1);
    }
}
