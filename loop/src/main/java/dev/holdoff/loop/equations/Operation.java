package dev.holdoff.loop.equations;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.stream.Collectors;

/** One step of arithmetic. Every JDK gives the same bits, which {@link Math#sin} and its like would not. */
enum Operation {
    ADD(2),
    SUBTRACT(2),
    MULTIPLY(2),
    DIVIDE(2),
    NEGATE(1),
    POWER(2, "pow", "power"),
    SQRT(1, "sqrt"),
    EXP(1, "exp"),
    LOG(1, "log", "ln"),
    LOG10(1, "log10"),
    SIN(1, "sin"),
    COS(1, "cos"),
    TAN(1, "tan"),
    ASIN(1, "asin", "arcsin"),
    ACOS(1, "acos", "arccos"),
    ATAN(1, "atan", "arctan"),
    ATAN2(2, "atan2", "arctan2"),
    SINH(1, "sinh"),
    COSH(1, "cosh"),
    TANH(1, "tanh"),
    HYPOT(2, "hypot"),
    ABS(1, "abs", "fabs"),
    SIGN(1, "sign"),
    MIN(2, "min", "minimum"),
    MAX(2, "max", "maximum");

    final int arguments;

    @SuppressWarnings("ImmutableEnumChecker") // List.of is immutable.
    private final List<String> names;

    Operation(int arguments, String... names) {
        this.arguments = arguments;
        this.names = List.of(names);
    }

    static Optional<Operation> named(String name) {
        return Arrays.stream(values())
                .filter(operation -> operation.names.contains(name))
                .findFirst();
    }

    static String functionNames() {
        return Arrays.stream(values())
                .flatMap(operation -> operation.names.stream().limit(1))
                .collect(Collectors.joining(", "));
    }

    /** A function of one argument ignores {@code b}. */
    double apply(double a, double b) {
        return switch (this) {
            case ADD -> a + b;
            case SUBTRACT -> a - b;
            case MULTIPLY -> a * b;
            case DIVIDE -> a / b;
            case NEGATE -> -a;
            case POWER -> StrictMath.pow(a, b);
            case SQRT -> Math.sqrt(a);
            case EXP -> StrictMath.exp(a);
            case LOG -> StrictMath.log(a);
            case LOG10 -> StrictMath.log10(a);
            case SIN -> Sine.sin(a);
            case COS -> Sine.cos(a);
            case TAN -> StrictMath.tan(a);
            case ASIN -> StrictMath.asin(a);
            case ACOS -> StrictMath.acos(a);
            case ATAN -> StrictMath.atan(a);
            case ATAN2 -> StrictMath.atan2(a, b);
            case SINH -> StrictMath.sinh(a);
            case COSH -> StrictMath.cosh(a);
            case TANH -> StrictMath.tanh(a);
            case HYPOT -> StrictMath.hypot(a, b);
            case ABS -> Math.abs(a);
            case SIGN -> Math.signum(a);
            case MIN -> Math.min(a, b);
            case MAX -> Math.max(a, b);
        };
    }

    /** Returns how fast the value v moves while the arguments move by da and db. At a kink that is the slope on the side moved to. */
    double slope(double a, double b, double v, double da, double db) {
        return switch (this) {
            case ADD -> da + db;
            case SUBTRACT -> da - db;
            case MULTIPLY -> da * b + a * db;
            case DIVIDE -> (da - v * db) / b;
            case NEGATE -> -da;
            case POWER ->
                (da == 0 || b == 0 ? 0 : b * StrictMath.pow(a, b - 1) * da)
                        + (db == 0 || v == 0 ? 0 : v * StrictMath.log(a) * db);
            case SQRT -> da / (2 * v);
            case EXP -> v * da;
            case LOG -> da / a;
            case LOG10 -> da / a / StrictMath.log(10);
            case SIN -> StrictMath.cos(a) * da;
            case COS -> -StrictMath.sin(a) * da;
            case TAN -> (1 + v * v) * da;
            case ASIN -> da / Math.sqrt(1 - a * a);
            case ACOS -> -da / Math.sqrt(1 - a * a);
            case ATAN -> da / (1 + a * a);
            case ATAN2 -> (da * b - a * db) / (a * a + b * b);
            case SINH -> StrictMath.cosh(a) * da;
            case COSH -> StrictMath.sinh(a) * da;
            case TANH -> (1 - v * v) * da;
            case HYPOT -> v == 0 ? StrictMath.hypot(da, db) : (a * da + b * db) / v;
            case ABS -> a == 0 ? Math.abs(da) : Math.signum(a) * da;
            case SIGN -> 0;
            case MIN -> a == b ? Math.min(da, db) : a < b ? da : db;
            case MAX -> a == b ? Math.max(da, db) : a > b ? da : db;
        };
    }
}
