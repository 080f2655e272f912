package dev.holdoff.scenario.text;

import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.Reader;
import java.io.StringWriter;
import java.io.UncheckedIOException;

/**
 * Turns a user's file into text, however it was saved: UTF-8, UTF-16 or UTF-32, with or without a byte-order mark.
 * In any other file, bytes that are not UTF-8 are read as Windows-1252.
 */
public final class TextDecoding {
    private TextDecoding() {}

    /** Returns the text, without a byte-order mark. */
    public static String decode(byte[] bytes) {
        StringWriter text = new StringWriter(bytes.length);
        try (Reader reader = reader(new ByteArrayInputStream(bytes))) {
            reader.transferTo(text);
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
        return text.toString();
    }

    /** Returns a reader of the same text as {@link #decode}, in constant memory. Closing it closes the stream. */
    public static Reader reader(InputStream bytes) {
        return new DecodingReader(bytes);
    }
}
