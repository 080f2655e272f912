package dev.holdoff.loop.equations;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.util.Arrays;
import java.util.List;
import java.util.SplittableRandom;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class ExpressionTest {
    /** x = (3, −4), u = 0.25, t = 2 and lost = NaN. */
    private static final double[] VALUES = {3, -4, 0.25, 2, Double.NaN};

    private static Expression parse(String text) {
        Scope scope = new Scope();
        scope.vector("x", 2);
        scope.vector("u", 1);
        scope.scalar("t");
        scope.scalar("lost");
        scope.constant("ω₀", 5);
        scope.define("speed", "ω₀*x(2)");
        return scope.parse(text);
    }

    private static double value(String text) {
        Expression expression = parse(text);
        double[] registers = expression.program.newRegisters();
        System.arraycopy(VALUES, 0, registers, 0, VALUES.length);
        Compiler.compile(expression.program, expression.result).run(registers);
        assertThat(Arrays.copyOf(registers, VALUES.length)).containsExactly(VALUES);
        double sideBySide =
                new BatchExpression(expression, 2, slot -> new double[] {0, VALUES[slot]}, slot -> false).evaluate()[1];
        assertThat((Double) sideBySide).as(text).isEqualTo((Double) registers[expression.result]);
        return sideBySide;
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '#',
            value = {
                "x(2) # -4",
                "x[1] # -4",
                "x[0] + x(3 - 2) # 6",
                "u[0] + u(1) + u # 0.75",
                "norm(x) + np.linalg.norm(x) + norm(x(2)) # 14",
                "np.square(x[1]) + square(3) # 25",
                "clip(x(1), -1, 1) + 10*np.clip(x(2), -2, 2) + clamp(u, 0, 1) # -18.75",
                "speed + ω₀² # 5",
                "1 + ... 2... * 3 # 7",
                "t⁻¹ + t⁴ + √16 ÷ 2 # 18.5",
                "step(t - 2) + 2*step(t - 2.001) + 4*step(-0) # 5",
                "(t < 2) + 2*(t <= 2) + 4*(t > 2) + 8*(t >= 2) + 16*(t == 2) + 32*(t != 2) + 64*(t ~= 1) # 90",
                "(t ≤ 1) + 2*(t ≥ 1) + 4*(t ≠ 1) # 6",
                "t + 1 > 2*u # 1",
                "t > 1 or t > 5 and t > 6 # 1",
                "t > 1 || t > 5 && t > 6 # 1",
                "(t > 1) & (t > 5) | false # 0",
                "not t > 5 and not (u < 0) # 1",
                "!(t > 1) + ~(t > 5) # 1",
                "t and u # 1",
                "if(t > 1, 7, 8) + np.where(t < 1, 10, 20) # 27",
                "1 if t < 1 else 2 if t < 3 else 3 # 2",
                "mod(-t, 3) + floor(-u) + 10*ceil(u) # 10",
                "sind(30) + cosd(60) + tand(45) + rad2deg(deg2rad(t)) + log2(8) # 7",
                "if(t > 1, 5, lost) # 5",
                "t > 1 or lost > 0 # 1",
                "x(2) > 0 and sqrt(x(2)) > 1 # 0"
            })
    void expressionsMeanWhatTheyDoInMatlabAndPython(String text, double expected) {
        assertThat(value(text)).isCloseTo(expected, within(1e-14));
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "lost < 1",
                "lost <= 1",
                "1 > lost",
                "lost == 1",
                "lost != 1",
                "not lost > 1",
                "lost > 1 or t > 1",
                "lost > 1 and t > 5",
                "t > 1 and lost",
                "if(lost > 1, 2, 2)",
                "step(lost)",
                "clip(lost, 0, 1) > 2",
                "max(lost, 1) > 0",
                "if(sqrt(-1) > 0, 1, 0)"
            })
    void aConditionOnANaNIsNeitherTrueNorFalse(String text) {
        assertThat(value(text)).isNaN();
    }

    @Test
    void theCauseOfANaNIsInTheBranchThatWasTaken() {
        assertThat(parse("if(t < 1, log(-t), sqrt(x(2))) > 1").fault(VALUES))
                .isEqualTo("sqrt(-4.000) is not a finite number");
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '#',
            quoteCharacter = '"',
            value = {
                "sped > 1 # unknown word 'sped' at character 1; the nearest is speed",
                "Ω0 # the nearest is ω₀",
                "x(0) # from 1 to 2",
                "x[2] # from 0 to 1",
                "x(1.5) # fixed whole number",
                "x(t) # fixed whole number",
                "x > 1 # is a vector",
                "t[0] # is no vector",
                "x[1) # or ']'",
                "0 < t < 1 # write a < b and b < c",
                "~t > 1 # add parentheses",
                "t = 1 # compare with ==",
                "|t| > 1 # write abs(x)",
                "t % 2 # mod(a, b)",
                "square(2*t) # a wave in MATLAB",
                "clip(t, 1) # takes three arguments, not 2",
                "1 if t > 1 # 'else'"
            })
    void aMistakeIsNamed(String text, String message) {
        assertThatThrownBy(() -> parse(text))
                .isInstanceOf(EquationException.class)
                .hasMessageContaining(message);
    }

    @ParameterizedTest
    @ValueSource(strings = {"t", "step", "if", "else", "clip", "and", "or", "not", "true", "x", "norm"})
    void aUsersNameHidesEveryWordOfTheLanguage(String name) {
        Scope scope = new Scope();
        scope.constant(name, 3);
        scope.scalar("t");
        scope.vector("x", 2);

        assertThat(scope.parse(name + " - 2*" + name + "^2").valueAt(VALUES)).isEqualTo(-15);
    }

    @Test
    void anExpressionTellsItsNamesAndItsSides() {
        Expression rule = parse("(abs(speed) >= (t > 1)*u)");
        Expression.Comparison sides = rule.comparison().orElseThrow();

        assertThat(rule.names()).containsExactlyInAnyOrder("speed", "ω₀", "x", "t", "u");
        assertThat(List.of(rule.reads(0), rule.reads(1), rule.reads(4))).containsExactly(false, true, false);
        assertThat(List.of(sides.left().text(), sides.right().text())).containsExactly("abs(speed)", "(t > 1)*u");
        assertThat(sides.left().valueAt(VALUES)).isEqualTo(20);
        assertThat(sides.right().valueAt(VALUES)).isEqualTo(0.25);
        assertThat(rule.isCondition()).isTrue();
        assertThat(sides.right().isCondition()).isFalse();
        assertThat(parse("not (2*t > 1) and u > 1").comparison().orElseThrow().left())
                .hasToString("2*t");
        assertThat(parse("2*t").comparison()).isEmpty();
    }

    @Test
    void anyTextIsRefusedOrCompiledToTheInterpretersBits() {
        List<String> parts = List.of(
                "x(1)", "x[1]", "u", "t", "lost", "2", "+", "-", "*", "/", "^", "(", ")", "[", "]", ",", "<", ">=",
                "==", " and ", " or ", "not ", "~", " if ", " else ", "if(", "step(", "norm(", "...", "⁻¹", "√");
        SplittableRandom random = new SplittableRandom(1);
        int read = 0;
        for (int trial = 0; trial < 15_000; trial++) {
            String text = random.ints(random.nextInt(8), 0, parts.size())
                    .mapToObj(parts::get)
                    .collect(Collectors.joining());
            try {
                assertThat((Double) value(text)).as(text).isEqualTo((Double)
                        parse(text).valueAt(VALUES));
                read++;
            } catch (EquationException refusal) {
                assertThat(refusal).as(text).hasMessageContaining("at character");
            }
        }
        assertThat(read).isGreaterThan(400);
    }

    /** The sizes are those of one method, of several, and of a program that no class can hold. */
    @ParameterizedTest
    @ValueSource(ints = {1, 255, 256, 257, 3000, Compiler.MAX_REGISTERS - 100, Compiler.MAX_REGISTERS + 100})
    void compiledStepsOfEveryKindGiveTheInterpretersBits(int steps) {
        SplittableRandom random = new SplittableRandom(steps);
        ProgramBuilder builder = new ProgramBuilder(2);
        Operation[] operations = Operation.values();
        int[] outputs = new int[Math.min(steps, operations.length)];
        int sum = 0;
        int made = 0;
        for (int i = 0; made < steps; i++) {
            int[] some = random.ints(3, 0, 2).toArray();
            int term = builder.emit(Operation.SIN, builder.times(sum, 1 + random.nextDouble()));
            int value = builder.emit(
                    operations[i % operations.length], builder.emit(Operation.ABS, term), some[1], some[2]);
            outputs[i % outputs.length] = value;
            sum = builder.sum(sum, builder.emit(Operation.ATAN, value));
            made = sum + outputs.length;
        }
        Program program = builder.build();
        double[] variables = {0.3, 0.7};
        double[] expected = program.run(variables);
        double[] registers = program.newRegisters();
        System.arraycopy(variables, 0, registers, 0, variables.length);
        Compiler.compile(
                        program,
                        IntStream.concat(IntStream.of(outputs), IntStream.of(sum))
                                .toArray())
                .run(registers);

        assertThat(registers[sum]).isFinite().isEqualTo(expected[sum]);
        for (int i = 0; i < outputs.length; i++) {
            assertThat(registers[outputs[i]]).isEqualTo(expected[outputs[i]]);
        }
    }

    @Test
    void aLongExpressionLeavesItsVariablesAsTheyAre() {
        assertThat(value("u+".repeat(1999) + "u")).isEqualTo(500);
    }
}
