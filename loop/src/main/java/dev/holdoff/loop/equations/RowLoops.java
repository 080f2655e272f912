package dev.holdoff.loop.equations;

/** The loops of a {@link RowProgram}. Each is small and without a branch, or the JIT would not vectorise it. The result is a row of its own. */
final class RowLoops {
    private RowLoops() {}

    static void apply(Operation operation, double[] a, double[] b, double[] c, double[] into) {
        switch (operation) {
            case ADD -> add(a, b, into);
            case SUBTRACT -> subtract(a, b, into);
            case MULTIPLY -> multiply(a, b, into);
            case DIVIDE -> divide(a, b, into);
            case ABS -> abs(a, into);
            case MAX -> max(a, b, into);
            case SQRT -> sqrt(a, into);
            case LESS -> less(a, b, into);
            case AT_MOST -> atMost(a, b, into);
            case SIN -> {
                sinNearZero(a, into);
                mendFarFromZero(operation, a, into);
            }
            case COS -> {
                cosNearZero(a, into);
                mendFarFromZero(operation, a, into);
            }
            default -> oneByOne(operation, a, b, c, into);
        }
    }

    static void scaled(double[] a, double factor, double[] into) {
        for (int i = 0; i < into.length; i++) {
            into[i] = a[i] * factor;
        }
    }

    static void plusScaled(double[] a, double[] b, double factor, double[] into) {
        for (int i = 0; i < into.length; i++) {
            into[i] = a[i] + b[i] * factor;
        }
    }

    static void plusProduct(double[] a, double[] b, double[] c, double[] into) {
        for (int i = 0; i < into.length; i++) {
            into[i] = a[i] + b[i] * c[i];
        }
    }

    private static void add(double[] a, double[] b, double[] into) {
        for (int i = 0; i < into.length; i++) {
            into[i] = a[i] + b[i];
        }
    }

    private static void subtract(double[] a, double[] b, double[] into) {
        for (int i = 0; i < into.length; i++) {
            into[i] = a[i] - b[i];
        }
    }

    private static void multiply(double[] a, double[] b, double[] into) {
        for (int i = 0; i < into.length; i++) {
            into[i] = a[i] * b[i];
        }
    }

    private static void divide(double[] a, double[] b, double[] into) {
        for (int i = 0; i < into.length; i++) {
            into[i] = a[i] / b[i];
        }
    }

    private static void abs(double[] a, double[] into) {
        for (int i = 0; i < into.length; i++) {
            into[i] = Math.abs(a[i]);
        }
    }

    private static void max(double[] a, double[] b, double[] into) {
        for (int i = 0; i < into.length; i++) {
            into[i] = Math.max(a[i], b[i]);
        }
    }

    private static void sqrt(double[] a, double[] into) {
        for (int i = 0; i < into.length; i++) {
            into[i] = Math.sqrt(a[i]);
        }
    }

    private static void less(double[] a, double[] b, double[] into) {
        for (int i = 0; i < into.length; i++) {
            into[i] = Logic.less(a[i], b[i]);
        }
    }

    private static void atMost(double[] a, double[] b, double[] into) {
        for (int i = 0; i < into.length; i++) {
            into[i] = Logic.atMost(a[i], b[i]);
        }
    }

    private static void sinNearZero(double[] a, double[] into) {
        for (int i = 0; i < into.length; i++) {
            into[i] = Sine.sinNearZero(a[i]);
        }
    }

    private static void cosNearZero(double[] a, double[] into) {
        for (int i = 0; i < into.length; i++) {
            into[i] = Sine.cosNearZero(a[i]);
        }
    }

    private static void oneByOne(Operation operation, double[] a, double[] b, double[] c, double[] into) {
        for (int i = 0; i < into.length; i++) {
            into[i] = operation.apply(a[i], b[i], c[i]);
        }
    }

    private static void mendFarFromZero(Operation operation, double[] a, double[] into) {
        for (int i = 0; i < into.length; i++) {
            if (!Sine.isNearZero(a[i])) {
                into[i] = operation.apply(a[i], 0, 0);
            }
        }
    }
}
