package dev.holdoff.scenario.arrays;

import static dev.holdoff.scenario.arrays.ArrayFile.require;
import static dev.holdoff.scenario.arrays.ArrayFile.take;
import static java.nio.charset.StandardCharsets.ISO_8859_1;

import dev.holdoff.scenario.yaml.BadValue;
import dev.holdoff.scenario.yaml.Echo;
import java.io.IOException;
import java.io.InputStream;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.function.IntBinaryOperator;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import java.util.zip.CRC32;
import java.util.zip.CheckedInputStream;
import java.util.zip.ZipEntry;
import java.util.zip.ZipFile;
import org.jspecify.annotations.Nullable;

/** Reads .npy and .npz. The header is a Python literal, which is only matched against the patterns that NumPy writes. */
final class NumpyFile {
    static final String MAGIC = "\223NUMPY";
    static final String WORKBOOK = "this is a spreadsheet's workbook; save the sheet as CSV";

    private static final String SUFFIX = ".npy";
    private static final int MAX_HEADER_BYTES = 10_000;
    private static final int MAX_ARRAYS = 100_000;
    private static final Pattern TYPE = Pattern.compile("'descr': *'([<>|=]?)([a-zA-Z])(\\d{0,9})[^']*'");
    private static final Pattern ORDER = Pattern.compile("'fortran_order': *(True|False)");
    private static final Pattern SHAPE = Pattern.compile("'shape': *\\(((?:\\d{1,18}L?(?:, ?|(?=\\)))){0,64})\\)");

    private NumpyFile() {}

    static Table readArray(Path file) throws IOException {
        try (InputStream in = Files.newInputStream(file)) {
            return read(in);
        }
    }

    static Table readArchive(Path file, @Nullable String variable) throws IOException {
        // ZipFile reads the whole directory into memory, and NumPy's ends in the file's last 22 bytes.
        ByteBuffer end = ArrayFile.bytesAt(file, Math.max(0, Files.size(file) - 22), 22);
        require(end.getInt(0) == 0x06054b50);
        if (Integer.toUnsignedLong(end.getInt(12)) > 100L * MAX_ARRAYS) {
            throw new BadValue("its list of arrays is past the limit of 10 MB; save the matrix in a file of its own");
        }
        try (ZipFile archive = new ZipFile(file.toFile())) {
            if (archive.getEntry("[Content_Types].xml") != null || archive.getEntry("mimetype") != null) {
                throw new BadValue(WORKBOOK);
            }
            if (archive.stream().anyMatch(entry -> entry.getName().endsWith(".pkl"))) {
                throw new BadValue(
                        "this holds a pickle, which could run code and is never read; save the arrays with numpy.savez");
            }
            if (Stream.of("format", "shape", "data").allMatch(name -> archive.getEntry(name + SUFFIX) != null)) {
                throw new BadValue("this is a sparse matrix of SciPy; save matrix.toarray() with numpy.save");
            }
            List<String> names = archive.stream()
                    .map(ZipEntry::getName)
                    .filter(name -> name.endsWith(SUFFIX))
                    .map(name -> name.substring(0, name.length() - SUFFIX.length()))
                    .toList();
            ZipEntry entry = archive.getEntry(ArrayFile.choose(variable, names, "array") + SUFFIX);
            // ZipFile does not check what it reads.
            try (CheckedInputStream in = new CheckedInputStream(archive.getInputStream(entry), new CRC32())) {
                Table table = read(in);
                require(in.getChecksum().getValue() == entry.getCrc());
                return table;
            }
        }
    }

    private static Table read(InputStream in) throws IOException {
        ByteBuffer start = take(in, MAGIC.length() + 2);
        require(ISO_8859_1.decode(start).toString().matches(MAGIC + "[\1-\3]\0"));
        int length = start.get(MAGIC.length()) == 1
                ? take(in, 2).getChar()
                : take(in, 4).getInt();
        require(length >= 0 && length <= MAX_HEADER_BYTES);
        String header = new String(take(in, length).array(), ISO_8859_1);
        if (header.matches("(?s).*'descr': *\\[.*")) {
            throw new BadValue(
                    "the array has named fields; save plain numbers, as structured_to_unstructured of numpy.lib.recfunctions gives them");
        }
        Matcher type = find(TYPE, header);
        NumberType number = numberType(type.group(2) + type.group(3));
        long[] shape = Pattern.compile("\\d+")
                .matcher(find(SHAPE, header).group(1))
                .results()
                .mapToLong(side -> Long.parseLong(side.group()))
                .toArray();
        Table.checkShape(shape);
        int rows = shape.length > 0 ? (int) shape[0] : 1;
        int columns = shape.length > 1 ? (int) shape[1] : 1;
        boolean byColumns = find(ORDER, header).group(1).equals("True");
        int parts = type.group(2).equals("c") ? 2 : 1;
        ByteBuffer data = take(in, rows * columns * parts * number.bytes)
                .order(type.group(1).equals(">") ? ByteOrder.BIG_ENDIAN : ByteOrder.LITTLE_ENDIAN);
        if (in.read() >= 0) {
            throw new BadValue(
                    "more follows the array, so the file is damaged or holds several; save them with numpy.savez");
        }
        IntBinaryOperator index = (i, j) -> parts * (byColumns ? j * rows + i : i * columns + j);
        return Table.of(
                rows,
                columns,
                (i, j) -> number.at(data, index.applyAsInt(i, j)),
                (i, j) -> parts == 1 ? 0 : number.at(data, index.applyAsInt(i, j) + 1));
    }

    private static NumberType numberType(String code) {
        if (code.matches("O[48]?")) {
            throw new BadValue(
                    "the array holds Python objects as a pickle, which could run code and is never read; save numpy.array(matrix, dtype=float)");
        }
        return NumberType.find(type -> code.matches(type.inNumpy))
                .orElseThrow(() -> new BadValue(
                        "the array's type " + Echo.quoted(code) + " is not read; save array.astype(float)"));
    }

    private static Matcher find(Pattern pattern, String header) {
        Matcher found = pattern.matcher(header);
        require(found.find());
        return found;
    }
}
