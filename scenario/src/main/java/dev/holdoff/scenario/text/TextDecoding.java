package dev.holdoff.scenario.text;

import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.Reader;
import java.io.StringWriter;
import java.io.UncheckedIOException;
import java.nio.ByteBuffer;
import java.nio.CharBuffer;
import java.nio.charset.Charset;
import java.nio.charset.CharsetDecoder;
import java.nio.charset.CoderResult;
import java.nio.charset.StandardCharsets;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * Turns a user's file into text, however it was saved: UTF-8, UTF-16 or UTF-32, with or without a byte-order mark.
 * In any other file, bytes that are not UTF-8 are read as Windows-1252. The encoding is picked from the first block.
 */
public final class TextDecoding extends Reader {
    private static final int BLOCK = 8192;
    private static final char BYTE_ORDER_MARK = 0xFEFF;
    private static final char REPLACEMENT = 0xFFFD;
    private static final Charset WINDOWS_1252 = Charset.forName("windows-1252");

    private final InputStream in;
    private final ByteBuffer bytes = ByteBuffer.allocate(BLOCK).limit(0);
    // No encoding gives more characters than bytes, so a block always fits.
    private final CharBuffer chars = CharBuffer.allocate(BLOCK).limit(0);
    private @Nullable CharsetDecoder decoder;
    private boolean ended;

    private TextDecoding(InputStream in) {
        this.in = in;
    }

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
        return new TextDecoding(bytes);
    }

    @Override
    public int read(char[] target, int offset, int length) throws IOException {
        Objects.checkFromIndexSize(offset, length, target.length);
        while (length > 0 && !chars.hasRemaining()) {
            if (ended) {
                return -1;
            }
            nextBlock();
        }
        int count = Math.min(length, chars.remaining());
        chars.get(target, offset, count);
        return count;
    }

    @Override
    public void close() throws IOException {
        in.close();
    }

    private void nextBlock() throws IOException {
        bytes.compact();
        int count = in.readNBytes(bytes.array(), bytes.position(), bytes.remaining());
        ended = count < bytes.remaining();
        bytes.position(bytes.position() + count).flip();
        if (decoder != null) {
            decodeBlock(decoder);
            return;
        }
        decoder = detect(bytes).newDecoder();
        decodeBlock(decoder);
        if (chars.hasRemaining() && chars.get(0) == BYTE_ORDER_MARK) {
            chars.position(1);
        }
    }

    private void decodeBlock(CharsetDecoder using) {
        chars.clear();
        CoderResult result = using.decode(bytes, chars, ended);
        while (result.isError()) {
            if (using.charset().equals(StandardCharsets.UTF_8)) {
                chars.put(new String(new byte[] {bytes.get()}, WINDOWS_1252));
            } else {
                chars.put(REPLACEMENT);
                bytes.position(bytes.position() + result.length());
            }
            result = using.decode(bytes, chars, ended);
        }
        chars.flip();
    }

    /** Without a mark, the zero bytes of digits, spaces and Latin letters give the wide encodings away. */
    private static Charset detect(ByteBuffer start) {
        int length = start.limit();
        int[] zeros = new int[4];
        for (int i = 0; i < length; i++) {
            zeros[i % 4] += start.get(i) == 0 ? 1 : 0;
        }
        int words = length / 4;
        if (words > 0 && zeros[3] == words && 2 * zeros[2] > words && 2 * zeros[0] < words) {
            return Charset.forName("UTF-32LE");
        }
        if (words > 0 && zeros[0] == words && 2 * zeros[1] > words && 2 * zeros[3] < words) {
            return Charset.forName("UTF-32BE");
        }
        int mark = length < 2 ? 0 : start.getChar(0);
        int even = zeros[0] + zeros[2];
        int odd = zeros[1] + zeros[3];
        if (mark == 0xFFFE || (mark != 0xFEFF && odd > 4 * even && 8 * odd > length)) {
            return StandardCharsets.UTF_16LE;
        }
        if (mark == 0xFEFF || (even > 4 * odd && 8 * even > length)) {
            return StandardCharsets.UTF_16BE;
        }
        return StandardCharsets.UTF_8;
    }
}
