package dev.holdoff.scenario.arrays;

import dev.holdoff.scenario.yaml.Echo;
import java.io.EOFException;
import java.io.IOException;
import java.nio.BufferUnderflowException;
import java.nio.ByteBuffer;
import java.nio.channels.FileChannel;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.zip.ZipException;
import org.jspecify.annotations.Nullable;
import us.hebi.matlab.mat.format.BufferAllocator;
import us.hebi.matlab.mat.format.Mat5Reader;
import us.hebi.matlab.mat.types.Array;
import us.hebi.matlab.mat.types.MatlabType;
import us.hebi.matlab.mat.types.Matrix;
import us.hebi.matlab.mat.types.Sources;
import us.hebi.matlab.mat.types.Struct;

/** Reads a numeric variable of a MATLAB file of version 5 to 7, or a field of a struct, as in {@code robot.Ad}. */
final class MatFile {
    private static final String OBJECT = " is an object, such as a state-space model, which only MATLAB can open;"
            + " save its matrices, as in [A, B, C] = ssdata(sys); save('plant.mat', 'A', 'B', 'C')";

    private MatFile() {}

    static Table read(Path file, @Nullable String wanted) throws IOException {
        List<String> path = wanted == null ? List.of() : List.of(wanted.split("\\.", -1));
        try (FileChannel channel = FileChannel.open(file)) {
            MatElements elements = new MatElements(channel);
            List<MatElements.Variable> variables = elements.variables();
            List<String> names =
                    variables.stream().map(MatElements.Variable::name).toList();
            String name = Refusal.choose(path.isEmpty() ? null : path.get(0), names, "variable");
            // A variable that was appended later takes the place of an earlier one.
            MatElements.Variable variable = variables.get(names.lastIndexOf(name));
            if (variable.kind() == MatElements.OPAQUE) {
                throw new Refusal(name + OBJECT);
            }
            if (variable.kind() >= MatElements.SPARSE) {
                Table.checkShape(
                        variable.sides().stream().mapToLong(Long::longValue).toArray());
            }
            return descend(
                    decode(elements.alone(variable)),
                    name,
                    path.stream().skip(1).toList());
        } catch (ZipException
                | EOFException
                | BufferUnderflowException
                | IndexOutOfBoundsException
                | IllegalArgumentException
                | IllegalStateException e) {
            throw MatElements.spoilt();
        }
    }

    private static Array decode(byte[] file) {
        try {
            return new BoundedReader(file)
                    .disableSubsystemProcessing()
                    .readMat()
                    .getArray(0);
        } catch (IOException e) {
            throw MatElements.spoilt();
        }
    }

    private static Table descend(Array array, String name, List<String> fields) {
        if (array.getType() == MatlabType.Object || array.getType() == MatlabType.Opaque) {
            throw new Refusal(name + OBJECT);
        }
        if (array instanceof Struct struct) {
            if (struct.getNumElements() != 1) {
                throw new Refusal(name + " is an array of structs; save one of them");
            }
            String field = Refusal.choose(
                    fields.isEmpty() ? null : name + "." + fields.get(0),
                    struct.getFieldNames().stream()
                            .map(each -> name + "." + each)
                            .toList(),
                    "field");
            return descend(
                    struct.get(field.substring(name.length() + 1)),
                    field,
                    fields.stream().skip(1).toList());
        }
        if (!fields.isEmpty()) {
            throw new Refusal(name + " is no struct, and has no field " + Echo.quoted(fields.get(0)));
        }
        if (!(array instanceof Matrix matrix)) {
            throw new Refusal(name + " is text, a cell array or a function, and no matrix of numbers");
        }
        Table.checkShape(Arrays.stream(matrix.getDimensions()).asLongStream().toArray());
        return Table.of(
                matrix.getNumRows(),
                matrix.getNumCols(),
                (row, column) -> Table.spell(
                        matrix.getType() == MatlabType.UInt64
                                ? NumberType.unsigned(matrix.getLong(row, column))
                                : matrix.getDouble(row, column),
                        matrix.isComplex() ? matrix.getImaginaryDouble(row, column) : 0));
    }

    /** Allocates no more than the file can fill, whatever its dimensions claim. */
    private static final class BoundedReader extends Mat5Reader implements BufferAllocator {
        private long room;

        BoundedReader(byte[] file) {
            super(Sources.wrap(file));
            room = 8L * file.length;
            setBufferAllocator(this);
        }

        @Override
        protected Array readCell(EntryHeader header) throws IOException {
            spend(8L * header.getNumElements());
            return super.readCell(header);
        }

        @Override
        protected Array[][] readValues(EntryHeader header, int fields, String[] names) throws IOException {
            spend(8L * header.getNumElements() * fields);
            return super.readValues(header, fields, names);
        }

        @Override
        public ByteBuffer allocate(int bytes) {
            spend(bytes);
            return ByteBuffer.allocate(bytes);
        }

        @Override
        public void release(ByteBuffer buffer) {}

        private void spend(long bytes) {
            room -= bytes;
            if (bytes < 0 || room < 0) {
                throw MatElements.spoilt();
            }
        }
    }
}
