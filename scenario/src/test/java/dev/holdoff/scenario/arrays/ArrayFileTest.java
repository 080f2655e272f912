package dev.holdoff.scenario.arrays;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import com.sun.management.ThreadMXBean;
import dev.holdoff.scenario.yaml.BadValue;
import java.io.IOException;
import java.io.RandomAccessFile;
import java.lang.management.ManagementFactory;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.SplittableRandom;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** The files are those that NumPy, SciPy, pandas, R and Octave wrote; the scripts beside them say how. */
class ArrayFileTest {
    static final Path FILES = Path.of("src/test/resources/matrices");
    private static final String A = "1 0.125 -3; 0 0.75 2.5; 7 -0.5 1.125";

    @TempDir
    Path folder;

    @ParameterizedTest
    @ValueSource(
            strings = {
                "scipy-v4.mat",
                "scipy-v5.mat",
                "scipy-v7.mat",
                "octave-v6.mat",
                "octave-v7.mat",
                "plain.npz",
                "compressed.npz"
            })
    void everyKindOfNumberKeepsItsValueAndItsPlace(String name) throws IOException {
        Path file = FILES.resolve(name);

        assertThat(read(file, "Ad")).isEqualTo(A);
        assertThat(read(file, "single")).isEqualTo(A);
        assertThat(read(file, "whole")).isEqualTo("1 2 3; -4 5 120");
        assertThat(read(file, "gain")).isEqualTo("2.5");
        assertThat(ArrayFile.read(file, "Bd").entries()).containsExactly("0", "0.1", "0.3333333333333333");
        assertThat(ArrayFile.read(file, "poles").entries()).containsExactly("0.5", "0.25+0.125i", "0.25-0.125i");
        assertThatThrownBy(() -> read(file, "A")).hasMessageContainingAll("there is no", "'A'", "Ad, Bd, single");
        assertThatThrownBy(() -> read(file, null)).hasMessageContainingAll("add 'variable:'", "Ad, Bd");
    }

    @ParameterizedTest
    @CsvSource({
        "c-order.npy,",
        "fortran-order.npy,",
        "big-endian-single.npy,",
        "version-2.npy,",
        "octave-v4.mat,",
        "numpy.txt,",
        "numpy.csv,",
        "pandas.csv,",
        "pandas-german.csv,",
        "octave.txt,",
        "octave.csv,",
        "numpy-complex.txt,",
        "r-table.txt,",
        "r-german.csv,",
        "r-sparse.mtx,",
        "scipy-dense.mtx,",
        "octave-kinds.mat, mixed.Ad",
        "scipy-kinds.mat, robot.model.Ad",
        "scipy-kinds.mat, sparse",
        "octave-v7.mat, robot.model.Ad",
        "octave-v6.mat, thin"
    })
    void eachProgramsFormGivesTheSameMatrix(String name, String variable) throws IOException {
        assertThat(read(FILES.resolve(name), variable)).isEqualTo(A);
    }

    @Test
    void wholeNumbersOfOtherKindsAreRead() throws IOException {
        assertThat(read(FILES.resolve("whole.npy"), null)).isEqualTo("1 2 3; -4 5 120");
        assertThat(read(FILES.resolve("scipy-kinds.mat"), "flags")).isEqualTo("1 1 0; 0 1 1; 1 0 1");
        assertThat(Double.parseDouble(ArrayFile.read(FILES.resolve("scipy-kinds.mat"), "large")
                        .entries()
                        .get(0)))
                .isEqualTo(0x1.8p63);
    }

    @ParameterizedTest
    @CsvSource({
        "scipy-sparse.mat, flags, 1 1 0; 0 1 1; 1 0 1",
        "octave-kinds.mat, flags, 1 1 0; 0 1 1; 1 0 1",
        "octave-kinds.mat, mixed.flags, 1 1 0; 0 1 1; 1 0 1",
        "octave-kinds.mat, none, 0 0",
        "scipy-sparse.mat, twice, 2 0; 5 8"
    })
    void aSparseMatrixIsFilledIn(String name, String variable, String matrix) throws IOException {
        assertThat(read(FILES.resolve(name), variable)).isEqualTo(matrix);
    }

    @Test
    void theSparseBytesThatMatlabCallsDoublesAreReadUnderUnsignedDimensions() throws IOException {
        int[][] elements = {
            {14, 96}, // an array
            {6, 8, 0x205, 2}, // sparse and logical
            {6, 8, 2, 2}, // its dimensions, unsigned
            {0x10001, 'L'}, // its name
            {5, 8, 1, 0}, // the row of each entry
            {5, 12, 0, 1, 2, 0}, // where each column starts
            {9, 2, 0x0101, 0} // two bytes
        };
        ByteBuffer bytes = ByteBuffer.allocate(232).order(ByteOrder.LITTLE_ENDIAN);
        bytes.put(String.format("%-124s\0\1IM", "MATLAB 5.0").getBytes(ISO_8859_1));
        Arrays.stream(elements).flatMapToInt(Arrays::stream).forEach(bytes::putInt);

        assertThat(read(Files.write(folder.resolve("l.mat"), bytes.array()), null))
                .isEqualTo("0 1; 1 0");
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            value = {
                "\"V1\"/\"1\" 0/\"2\" 0.5 | 0; 0.5",
                "\"1\" 0/\"2\" 1 | 0; 1",
                "V1/1 0/2 0.5 | 0; 0.5",
                "V1 V2/1 0.5 2/2 3 4/3 0 1 | 0.5 2; 3 4; 0 1",
                "force/x 0/v 0.5 | 0; 0.5",
                "\"u\"/\"0.1\",3/\"0.2\",4 | 3; 4",
                "\"1\" \"2\"/\"1\" 5 6/\"2\" 7 8 | 5 6; 7 8",
                "\"1\",\"2\"/5,6/7,8 | 5 6; 7 8",
                "\"\",\"V1\"/\"1\",0/\"2\",0.5 | 0; 0.5",
                "\"V1\",\"V2\"/0,1/-9.81,-0.2 | 0 1; -9.81 -0.2",
                "\"1\",\"2\"/\"3\",\"4\" | 1 2; 3 4",
                "\"0,5\",1/\"1,5\",2 | 0.5 1; 1.5 2",
                "C/1,0 | 1 0",
                "Matrix A/1 0 2/0 1 3 | 1 0 2; 0 1 3",
                "phi 1,2,3/x1 (m),4,5 | 2 3; 4 5",
                "1.0 + 0.0im\t-2.5e-3 - 0.0im/0.5 + 0.0im\t4.0 + 0.0im | 1 -0.0025; 0.5 4",
                "%%MatrixMarket matrix coordinate real symmetric/2 2 3/1 1 4/2 1 1/2 1 0.5 | 4 1.5; 1.5 0",
                "%%MatrixMarket matrix coordinate pattern general/2 3 2/1 3/2 1 | 0 0 1; 1 0 0",
                "%%MatrixMarket matrix array integer symmetric/3 3/1/2/3/4/5/6 | 1 2 3; 2 4 5; 3 5 6",
                "%%MatrixMarket matrix array real skew-symmetric/3 3/1/2/3 | 0 -1 -2; 1 0 -3; 2 3 0"
            })
    void labelsAndPlacesAreToldFromEntries(String text, String matrix) throws IOException {
        assertThat(read(Files.writeString(folder.resolve("a.txt"), text.replace('/', '\n')), null))
                .isEqualTo(matrix);
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            value = {
                "scipy-kinds.mat | model | ssdata",
                "octave-kinds.mat | model | ssdata",
                "octave-kinds.mat | mixed.model | ssdata",
                "scipy-kinds.mat | text | no matrix of numbers",
                "scipy-kinds.mat | cells | no matrix of numbers",
                "scipy-kinds.mat | cube | 2×2×2",
                "scipy-kinds.mat | empty | empty",
                "scipy-kinds.mat | log | 3000000×1, past the limit",
                "scipy-kinds.mat | results.log | limit of 16 MB",
                "scipy-kinds.mat | robot | it has robot.model, robot.name",
                "scipy-kinds.mat | sparse.x | no struct",
                "compressed.npz | log | past the limit",
                "compressed.npz | things | pickle",
                "objects.npy | | pickle",
                "matrix.pkl | | pickle",
                "octave-text.mat | Ad | -v7",
                "c-order.npy | Ad | leave out"
            })
    void whatIsNoMatrixIsRefusedWithWhatToDo(String name, String variable, String message) {
        assertThatThrownBy(() -> read(FILES.resolve(name), variable))
                .isInstanceOf(BadValue.class)
                .hasMessageContaining(message);
    }

    @Test
    void version73IsRefusedByItsHeader() throws IOException {
        Path file = Files.writeString(
                folder.resolve("new.mat"),
                String.format("%-124s\0\2IM", "MATLAB 7.0 MAT-file, Platform: GLNXA64"),
                ISO_8859_1);

        assertThatThrownBy(() -> read(file, "A")).hasMessageContainingAll("7.3", "'-v7'");
    }

    @ParameterizedTest
    @CsvSource({
        "scipy-v4.mat, Ad",
        "scipy-v5.mat, Ad",
        "octave-v6.mat, robot.model.Ad",
        "octave-v6.mat, thin",
        "octave-v7.mat, robot.model.Ad",
        "plain.npz, Ad",
        "compressed.npz, Ad",
        "c-order.npy,",
        "r-sparse.mtx,",
        "scipy-sparse.mat, twice",
        "pandas.csv,"
    })
    void aDamagedFileIsReadOrRefusedInLittleMemory(String name, String variable) throws IOException {
        byte[] whole = Files.readAllBytes(FILES.resolve(name));
        boolean checksummed = name.endsWith(".npz") || name.contains("v7");
        SplittableRandom random = new SplittableRandom(1);
        ThreadMXBean threads = (ThreadMXBean) ManagementFactory.getThreadMXBean();
        int refused = 0;
        for (int i = 0; i < 1500; i++) {
            byte[] bytes = Arrays.copyOf(whole, i % 5 == 0 ? random.nextInt(whole.length) : whole.length);
            if (i % 5 > 0) {
                bytes[random.nextInt(Math.min(2000, bytes.length))] = (byte) (i % 2 == 0 ? random.nextInt() : 0x7F);
            }
            Path file = Files.write(folder.resolve(name), bytes);
            long before = threads.getCurrentThreadAllocatedBytes();
            try {
                Table table = ArrayFile.read(file, variable);
                assertThat(!checksummed || text(table).equals(A))
                        .as("damage %d", i)
                        .isTrue();
            } catch (BadValue e) {
                refused++;
            }
            assertThat(threads.getCurrentThreadAllocatedBytes() - before)
                    .as("damage %d", i)
                    .isLessThan(40_000_000);
        }
        assertThat(refused).isGreaterThan(200);
    }

    @ParameterizedTest
    @ValueSource(strings = {"octave-v6.mat", "octave-v4.mat", "c-order.npy", "plain.npz", "numpy.csv"})
    void aFileWithGigabytesAfterItsStartIsRefusedUnread(String name) throws IOException {
        Path file = Files.copy(FILES.resolve(name), folder.resolve(name));
        try (RandomAccessFile sparse = new RandomAccessFile(file.toFile(), "rw")) {
            sparse.setLength(3L << 30);
        }

        assertThatThrownBy(() -> read(file, name.contains(".np") || name.endsWith(".csv") ? null : "Ad"))
                .isInstanceOf(BadValue.class);
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "1,-2.5\r\n0.125,4",
                "\uFEFFsep=;\nMatrix A;\n;\nx;v;\n1;−2,5;\n\n0,125;4;\n",
                "\"1\",\"-2,5\"\r\"0,125\",\"4\"\r",
                "1\t-2,5\n0,125\t4\n",
                "% A\n  1   -2.5\n  1.25e-1   4\n",
                "\"\",\"V1\",\"V2\"\n\"1\",1,-2.5\n\"2\",0.125,4\n",
                "state,x,v\nx,1,-2.5\nv,0.125, 4\n",
                "1 -2,5\n0,125 4"
            })
    void textIsReadHoweverItWasSaved(String text) throws IOException {
        assertThat(read(Files.writeString(folder.resolve("a.csv"), text), null)).isEqualTo("1 -2.5; 0.125 4");
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            value = {
                "1,2/3 | line 2 has 1 entries",
                "1,,2/3,4,5 | line 1 has an empty cell",
                "1,2/3,x | line 2 has 'x'",
                "0,05/1,5/2,25 | decimal",
                "1.234;2,5/0,5;1 | line 1 has '1.234' among decimal commas",
                "1.0e+03 */1.2;0.5/0.3;0.1 | line 2 has 2 entries",
                "0,5;1 250,5/0,5;1 | line 1 has '1 250,5'",
                "a,b | no numbers",
                "force/1 0/2 0.5 | row.names=FALSE",
                "> %%MatrixMarket matrix coordinate real general/2 2 1/1 1 4 | Matrix Market's numbers",
                "V1/2 0/4 0.5 | row.names=FALSE",
                "%%MatrixMarket matrix coordinate real general/2 2 2/1 1 4 | the 1 entries that follow",
                "%%MatrixMarket matrix coordinate real general/2 2 1/0 1 4 | count from 1",
                "%%MatrixMarket matrix coordinate real general/900 900 0 | past the limit",
                "%%MatrixMarket matrix coordinate complex general/1 1 1/1 1 4 2 | only real",
                "1,2/3,4/Total,6 | line 3 has 'Total'"
            })
    void doubtfulTextIsRefused(String text, String message) throws IOException {
        Path file = Files.writeString(folder.resolve("a.csv"), text.replace('/', '\n'));

        assertThatThrownBy(() -> read(file, null)).hasMessageContaining(message);
    }

    @ParameterizedTest
    @ValueSource(strings = {"1/2,0.5\n1/3,0.25", "1/2\n0.5\n1/3\n0.25"})
    void aFractionIsNotPassedOverAsALabelOrATitle(String text) throws IOException {
        assertThat(ArrayFile.read(Files.writeString(folder.resolve("a.csv"), text), null)
                        .entries())
                .containsExactly("1/2", "0.5", "1/3", "0.25");
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            value = {
                "0,0.5/1,0.25 | index=False",
                "1 0/2 1 | row.names=FALSE",
                "0,5/1,25 | decimal",
                ",1/-9.81,-0.2 | empty corner",
                "u,row,v/0.5,0,1.5/0.25,1,2.5 | column 2",
                "u,v,/0.5,1.5,1/0.25,2.5,2 | column 3",
                ",0,1/0,0.5,0/1,0.25,1 |",
                "0.5,0/0.25,1 |",
                "1,1/0,1 |",
                "0,0,1,0/1,0,0,0 |"
            })
    void textThatCouldMeanSomethingElseIsReadWithAWarning(String text, String warning) throws IOException {
        Path file = Files.writeString(folder.resolve("a.csv"), text.replace('/', '\n'));

        String caution = ArrayFile.read(file, null).caution();
        if (warning == null) {
            assertThat(caution).isNull();
        } else {
            assertThat(caution).contains(warning);
        }
    }

    private static String read(Path file, String variable) throws IOException {
        return text(ArrayFile.read(file, variable));
    }

    private static String text(Table table) {
        List<String> numbers = table.entries().stream()
                .map(entry -> Table.spell(Double.parseDouble(entry), 0))
                .toList();
        return IntStream.range(0, table.rows())
                .mapToObj(row -> String.join(" ", numbers.subList(row * table.columns(), (row + 1) * table.columns())))
                .collect(Collectors.joining("; "));
    }
}
