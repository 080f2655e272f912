package dev.holdoff.scenario.arrays;

import java.nio.ByteBuffer;
import java.util.Arrays;
import java.util.Optional;
import java.util.function.Predicate;

/** How a binary file stores a number, and what each format calls that. */
enum NumberType {
    DOUBLE(8, 9, "f8|c16"),
    SINGLE(4, 7, "f4|c8"),
    INT64(8, 12, "i8"),
    INT32(4, 5, "i4"),
    INT16(2, 3, "i2"),
    INT8(1, 1, "i1"),
    UINT64(8, 13, "u8"),
    UINT32(4, 6, "u4"),
    UINT16(2, 4, "u2"),
    UINT8(1, 2, "u1|b1");

    final int bytes;
    final int inMatlab;
    final String inNumpy;

    NumberType(int bytes, int inMatlab, String inNumpy) {
        this.bytes = bytes;
        this.inMatlab = inMatlab;
        this.inNumpy = inNumpy;
    }

    static Optional<NumberType> find(Predicate<NumberType> test) {
        return Arrays.stream(values()).filter(test).findFirst();
    }

    double at(ByteBuffer data, int index) {
        int at = index * bytes;
        return switch (this) {
            case DOUBLE -> data.getDouble(at);
            case SINGLE -> data.getFloat(at);
            case INT64 -> (double) data.getLong(at);
            case INT32 -> data.getInt(at);
            case INT16 -> data.getShort(at);
            case INT8 -> data.get(at);
            case UINT64 -> Double.parseDouble(Long.toUnsignedString(data.getLong(at)));
            case UINT32 -> (double) Integer.toUnsignedLong(data.getInt(at));
            case UINT16 -> data.getChar(at);
            case UINT8 -> Byte.toUnsignedInt(data.get(at));
        };
    }
}
