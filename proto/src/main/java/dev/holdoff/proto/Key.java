package dev.holdoff.proto;

import java.nio.ByteBuffer;
import java.security.GeneralSecurityException;
import java.security.MessageDigest;
import java.util.Arrays;
import javax.crypto.Mac;
import javax.crypto.spec.SecretKeySpec;

/**
 * A shared secret that authenticates datagrams. Their HMAC-SHA256 is appended as protobuf field 15, after all the other
 * bytes. Nothing is encrypted.
 */
public final class Key {
    private static final String ALGORITHM = "HmacSHA256";
    private static final int MAC_BYTES = 32;
    /** The protobuf tag of field 15 with wire type 2 (length-delimited). */
    private static final byte TAG = 15 << 3 | 2;

    static final int SEAL_BYTES = 2 + MAC_BYTES;

    private final SecretKeySpec secret;
    private final ThreadLocal<Mac> macs = ThreadLocal.withInitial(this::newMac);

    /**
     * Makes a key, which any thread may use.
     *
     * @param secret the bytes that all roles share; they are copied
     * @throws IllegalArgumentException if there are none
     */
    public Key(byte[] secret) {
        this.secret = new SecretKeySpec(secret, ALGORITHM);
    }

    byte[] seal(byte[] packet) {
        byte[] sealed = Arrays.copyOf(packet, packet.length + SEAL_BYTES);
        System.arraycopy(sealOf(packet, packet.length), 0, sealed, packet.length, SEAL_BYTES);
        return sealed;
    }

    boolean sealed(byte[] datagram, int length) {
        int end = length - SEAL_BYTES;
        return end >= 0 && MessageDigest.isEqual(sealOf(datagram, end), Arrays.copyOfRange(datagram, end, length));
    }

    private byte[] sealOf(byte[] packet, int length) {
        Mac mac = macs.get();
        mac.update(packet, 0, length);
        return ByteBuffer.allocate(SEAL_BYTES)
                .put(TAG)
                .put((byte) MAC_BYTES)
                .put(mac.doFinal())
                .array();
    }

    private Mac newMac() {
        try {
            Mac mac = Mac.getInstance(ALGORITHM);
            mac.init(secret);
            return mac;
        } catch (GeneralSecurityException e) {
            throw new IllegalStateException("every JDK has " + ALGORITHM, e);
        }
    }
}
