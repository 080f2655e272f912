package dev.holdoff.scenario;

import static org.assertj.core.api.Assertions.assertThat;

import dev.holdoff.scenario.value.Cells;
import dev.holdoff.scenario.value.Numerals;
import dev.holdoff.scenario.yaml.Location;
import dev.holdoff.scenario.yaml.Node;
import java.util.Collections;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** In these texts ¶ ends a line. */
class PrintedMatrixTest {
    private static final String[] TWO_STATES = {
        "plant.b=[0, 1]", "plant.initial_state=[20, -5]", "controller.gain=[-0.68, -0.86]"
    };

    @ParameterizedTest
    @ValueSource(
            strings = {
                "[[ 1.05  0.2 ]¶ [-0.1   1.02]]",
                "[[ 1.05e+00  2.e-01]¶ [-1.00e-01¶   1.02e+00]]",
                ">>> A¶array([[ 1.05,  0.2 ],¶       [-0.1 ,  1.02]], dtype=float32)¶>>>",
                "In [3]: A¶Out[3]: ¶matrix([[ 1.05,  0.2 ],¶        [-0.1 ,¶ 1.02]])",
                "A = np.array([[1.05, 0.2], [-0.1, 1.02]])",
                "[[1.05, 0.2], [-0.1, 1.02]]",
                "[1.05 0.2¶ -0.1 1.02]",
                "A = [1.05 0.2; -0.1 1.02];",
                "    1.0500    0.2000¶   -0.1000    1.0200",
                ">> A¶¶A =¶¶    1.0500    0.2000¶   -0.1000    1.0200¶¶>> ",
                "A =¶¶   1.0e+03 *¶¶    0.00105    0.000200¶   -0.000100    0.00102",
                "A = 2×2¶    1.0500    0.2000¶   -0.1000    1.0200",
                "ans =¶  1.0e-01 *¶  Column 1¶¶  10.5000¶  -1.0000¶¶  Column 2¶¶  2.0000¶  10.2000",
                "A =¶¶ Columns 1 and 2:¶¶   1.0500   0.2000¶  -0.1000   1.0200",
                "  A = ¶         x1    x2¶   x1  1.05   0.2¶   x2  -0.1  1.02",
                "julia> A¶2×2 Matrix{Float64}:¶  1.05  0.2¶ -0.1   1.02",
                "2×2 adjoint(::Matrix{Float64}) with eltype Float64:¶  1.05  0.2¶ -0.1   1.02",
                "      [,1] [,2]¶[1,]  1.05 0.20¶[2,] -0.10 1.02",
                "> A¶      [,1]¶[1,]  1.05¶[2,] -0.10¶     [,2]¶[1,] 0.20¶[2,] 1.02"
            })
    void aPrintedMatrixGivesTheBitsOfATypedOne(String printed) {
        Scenario pasted = Sample.read(withA(printed), TWO_STATES);
        assertThat(pasted.warnings()).isEmpty();
        assertThat(pasted.experiment())
                .isEqualTo(Sample.read(Sample.TEXT.replace("a: 1.1", "a: [[1.05, 0.2], [-0.1, 1.02]]"), TWO_STATES)
                        .experiment());
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "[0.1 0.4]",
                "array([0.1,¶ 0.4])",
                "2-element Vector{Float64}:¶ 0.1¶ 0.4",
                "[1] 0.1¶[2] 0.4",
                "p =¶  Columns 1 through 2¶  0.1000  0.4000"
            })
    void aPrintedListIsReadToo(String printed) {
        assertThat(Sample.read(Sample.TEXT.replace("[0.1, 0.4]", block(printed)))
                        .experiment())
                .isEqualTo(Sample.with().experiment());
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "2×2 Diagonal{Float64, Vector{Float64}}:¶ 1.0   ⋅ ¶  ⋅   2.0",
                "W =¶¶Diagonal Matrix¶¶   1   0¶   0   2"
            })
    void aDiagonalMatrixHasItsZeros(String printed) {
        assertThat(Cells.of(node(printed)).entries().map(Numerals::real)).containsExactly(1.0, 0.0, 0.0, 2.0);
    }

    @Test
    void aListThatNumPyHasWrappedStaysOneListAndASquareStaysSquare() {
        String line = String.join(" ", Collections.nCopies(6, "0.12345678"));
        assertThat(Cells.of(node("[" + line + "¶ 0.5]")).columns()).isEqualTo(7);
        assertThat(Cells.list(node("[" + line + "¶ " + line + "]")).columns()).isEqualTo(12);
        assertThat(Cells.of(node("[" + String.join("¶ ", Collections.nCopies(6, line)) + "]"))
                        .rows())
                .isEqualTo(6);
    }

    @Test
    void digitsThatAScaleFactorHidesAreWarnedOf() {
        List<?> warnings = Sample.read(withA("1.0e+03 *¶ 0.0011  0.0002¶ -0.0001  0.0010"), TWO_STATES)
                .warnings();
        assertThat(warnings.toString()).contains("plant.a", "0.0011 fewer than 3 significant digits");
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            quoteCharacter = '"',
            value = {
                "[[1. 0. ... 0. 0.]¶ ...¶ [0. 0. ... 0. 1.]] | left out where it says '...'",
                "40×40 Matrix{Float64}:¶ 1.0  …  0.0¶ ⋮  ⋱ | left out where it says '…'",
                "[,1]¶[1,] 1¶ [ reached getOption('max.print') -- omitted 1 row ] | left out",
                "3×2 Matrix{Float64}:¶ 1 0¶ 0 1 | must be 3×2",
                "[[1. 0.]¶ [0. 1.] | the last ] is missing",
                "[[[1. 0.]¶ [0. 1.]]] | expected rows in brackets",
                "[[1. 0.]¶ [0. 1.]]¶[[2.]] | expected rows in brackets",
                "[[1.+2.j 0.]¶ [0. nan]] | found '1.+2.j'",
                "Columns 2 through 3¶ 1 0¶ 0 1 | expected column 1 next",
                "Column 1¶ 1¶ 0¶Column 2¶ 1 | from column 2 has 1 rows and the first has 2",
                "Columns 1 through 3¶ 1 0¶ 0 1 | its heading names 3 columns",
                "[,1] [,2]¶[1,] 1 0¶[3,] 0 1 | expected row 2 next",
                "[1] 1 0¶[4] 0 1 | expected entry 3 next",
                "1 0¶1.0e+03 *¶0 1 | found '*'",
                "A = | there are no entries"
            })
    void outputThatIsNotWholeIsRefusedWithTheCause(String printed, String cause) {
        assertThat(Sample.refusal(withA(printed), TWO_STATES)).contains("plant.a", cause);
    }

    private static Node node(String printed) {
        return new Node.Scalar(new Location("s.yaml", 1), printed.replace('¶', '\n'), true, false);
    }

    private static String withA(String printed) {
        return Sample.TEXT.replace("a: 1.1", "a: " + block(printed));
    }

    private static String block(String printed) {
        return "|\n" + printed.replace('¶', '\n').indent(4).stripTrailing();
    }
}
