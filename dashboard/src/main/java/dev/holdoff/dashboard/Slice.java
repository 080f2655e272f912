package dev.holdoff.dashboard;

import com.fasterxml.jackson.core.JsonGenerator;
import com.fasterxml.jackson.databind.JsonSerializable;
import com.fasterxml.jackson.databind.SerializerProvider;
import com.fasterxml.jackson.databind.jsontype.TypeSerializer;
import java.io.IOException;
import java.util.List;

/** Consecutive rows of a {@link Ring}. As JSON it is an array for each column, with null where undefined. */
final class Slice extends JsonSerializable.Base {
    private final long firstTick;
    private final List<String> names;
    private final double[] cells;

    Slice(long firstTick, List<String> names, double[] cells) {
        this.firstTick = firstTick;
        this.names = names;
        this.cells = cells;
    }

    @Override
    public void serialize(JsonGenerator json, SerializerProvider provider) throws IOException {
        json.writeStartObject();
        json.writeArrayFieldStart("tick");
        for (int row = 0; row < cells.length / names.size(); row++) {
            json.writeNumber(firstTick + row);
        }
        json.writeEndArray();
        for (int column = 0; column < names.size(); column++) {
            json.writeArrayFieldStart(names.get(column));
            for (int at = column; at < cells.length; at += names.size()) {
                write(json, cells[at]);
            }
            json.writeEndArray();
        }
        json.writeEndObject();
    }

    @Override
    public void serializeWithType(JsonGenerator json, SerializerProvider provider, TypeSerializer types)
            throws IOException {
        serialize(json, provider);
    }

    private static void write(JsonGenerator json, double value) throws IOException {
        if (!Double.isFinite(value)) {
            json.writeNull();
        } else if (value == (int) value) {
            json.writeNumber((int) value);
        } else {
            json.writeNumber(value);
        }
    }
}
