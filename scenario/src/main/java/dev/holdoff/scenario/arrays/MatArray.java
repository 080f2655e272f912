package dev.holdoff.scenario.arrays;

import static dev.holdoff.scenario.arrays.ArrayFile.require;
import static java.nio.charset.StandardCharsets.ISO_8859_1;

import dev.holdoff.scenario.yaml.BadValue;
import dev.holdoff.scenario.yaml.Echo;
import java.nio.ByteBuffer;
import java.util.List;
import java.util.stream.IntStream;

/**
 * An array in a MATLAB file of version 5 to 7: a series of elements, each with its type and its length.
 *
 * @param flags MATLAB's number of the class is their lowest byte
 * @param rest the elements after the name, which are used up as they are read
 */
record MatArray(int flags, List<Long> sides, String name, ByteBuffer rest) {
    /** The type of an element that is an array. */
    static final int TYPE = 14;

    private static final int STRUCT = 2;
    private static final int OBJECT = 3;
    private static final int SPARSE = 5;
    private static final int LAST_NUMERIC = 15;
    private static final int OPAQUE = 17;
    private static final int LOGICAL = 0x200;
    private static final int COMPLEX = 0x800;

    private record Element(int type, ByteBuffer data) {
        /** One of up to four bytes is packed into its tag. */
        static Element next(ByteBuffer elements) {
            int tag = elements.getInt();
            int packed = tag >>> 16;
            int length = packed > 0 ? packed : elements.getInt();
            require(packed <= 4);
            // Octave overstates the length of an array with an object or text in it.
            length = tag == TYPE ? Math.min(length, elements.remaining()) : length;
            ByteBuffer data = elements.slice(elements.position(), length).order(elements.order());
            int padded = packed > 0 ? 4 : (length + 7) / 8 * 8;
            elements.position(Math.min(elements.limit(), elements.position() + padded));
            return new Element(tag & 0xFFFF, data);
        }

        NumberType numbers() {
            return NumberType.find(each -> each.inMatlab == type).orElseThrow(IllegalArgumentException::new);
        }

        int count() {
            return data.limit() / numbers().bytes;
        }

        double at(int index) {
            return numbers().at(data, index);
        }

        /** Returns the text in these bytes, up to the first zero. */
        String text(int from, int bytes) {
            return ISO_8859_1.decode(data.slice(from, bytes)).toString().split("\0", 2)[0];
        }
    }

    static MatArray of(ByteBuffer elements) {
        int flags = Element.next(elements).data().getInt();
        List<Long> sides = List.of();
        if ((flags & 0xFF) != OPAQUE) {
            Element given = Element.next(elements);
            sides = IntStream.range(0, given.count())
                    .limit(8)
                    .mapToObj(i -> (long) given.at(i))
                    .toList();
            require(sides.size() >= 2);
        }
        Element name = Element.next(elements);
        return new MatArray(flags, sides, name.text(0, name.data().limit()), elements);
    }

    /** Refuses what can be no matrix and hold none, from the array's start alone. */
    void check(String path) {
        int kind = flags & 0xFF;
        if (kind == OBJECT || kind == OPAQUE) {
            throw new BadValue(path + " is an object, such as a state-space model, whose layout is private; save its"
                    + " matrices, as in [A, B, C] = ssdata(sys); save('plant.mat', 'A', 'B', 'C', '-v7')");
        } else if (kind >= SPARSE && kind <= LAST_NUMERIC) {
            Table.checkShape(sides.stream().mapToLong(Long::longValue).toArray());
        } else if (kind != STRUCT) {
            throw new BadValue(path + " is text, a cell array or a function, and no matrix of numbers");
        } else if (sides.stream().anyMatch(side -> side != 1)) {
            throw new BadValue(path + " is an array of structs; save one of them");
        }
    }

    /** Returns this matrix, or the one that the fields lead to. A struct's only field need not be named. */
    Table table(String path, List<String> fields) {
        MatArray array = this;
        int depth = 0;
        for (; (array.flags & 0xFF) == STRUCT; depth++) {
            require(depth < 100);
            int width = (int) Element.next(array.rest).at(0);
            Element packed = Element.next(array.rest);
            String start = path + ".";
            List<String> names = IntStream.range(0, width > 0 ? packed.data().limit() / width : 0)
                    .limit(100_000)
                    .mapToObj(i -> packed.text(i * width, width))
                    .map(field -> start + field)
                    .toList();
            path = ArrayFile.choose(depth < fields.size() ? start + fields.get(depth) : null, names, "field");
            array = array.field(names.indexOf(path), path);
        }
        if (depth < fields.size()) {
            throw new BadValue(path + " is no struct, and has no field " + Echo.quoted(fields.get(depth)));
        }
        return array.numbers(array.sides.get(0).intValue(), array.sides.get(1).intValue());
    }

    private MatArray field(int index, String path) {
        Element field = Element.next(rest);
        for (int i = 0; i < index && field.type() == TYPE; i++) {
            field = Element.next(rest);
        }
        require(field.type() == TYPE);
        if (!field.data().hasRemaining()) {
            throw new BadValue(path + " is empty");
        }
        MatArray array = of(field.data());
        array.check(path);
        return array;
    }

    private Table numbers(int rows, int columns) {
        Element first = Element.next(rest);
        boolean logical = (flags & LOGICAL) != 0;
        // Octave gives a sparse logical matrix the class of a full one.
        boolean sparse = (flags & 0xFF) == SPARSE || (logical && rest.hasRemaining());
        Element starts = sparse ? Element.next(rest) : first;
        double[][][] parts = new double[2][rows][columns];
        for (int part = 0; part < ((flags & COMPLEX) == 0 ? 1 : 2); part++) {
            Element values = sparse || part > 0 ? Element.next(rest) : first;
            require(sparse || values.count() == rows * columns);
            for (int column = 0; column < columns; column++) {
                int from = sparse ? (int) starts.at(column) : column * rows;
                int to = sparse ? (int) starts.at(column + 1) : from + rows;
                require(from <= to);
                for (int i = from; i < to; i++) {
                    int row = sparse ? (int) first.at(i) : i - from;
                    require(row >= 0 && row < rows);
                    // MATLAB calls the bytes of a sparse logical matrix doubles. It stores only the true ones.
                    boolean isTrue = sparse && logical && values.numbers() == NumberType.DOUBLE;
                    // SciPy may store an entry several times, and means their sum.
                    parts[part][row][column] += isTrue ? 1 : values.at(i);
                }
            }
        }
        return Table.of(
                rows, columns, (i, j) -> logical && parts[0][i][j] != 0 ? 1 : parts[0][i][j], (i, j) -> parts[1][i][j]);
    }
}
