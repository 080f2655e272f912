package dev.holdoff.live.cores;

import com.sun.jna.Native;
import com.sun.jna.NativeLong;
import com.sun.jna.Platform;
import java.io.File;
import java.util.Arrays;
import java.util.BitSet;
import org.jspecify.annotations.Nullable;

/** Linux's calls that say on which cores a thread may run. They need no privileges. */
final class Affinity {
    /** The most cores that a Linux kernel can have. */
    static final int MAX_CORES = 8192;

    private static final int THIS_THREAD = 0;
    private static final int WORDS = MAX_CORES / Long.SIZE;

    private Affinity() {}

    /** Returns the calls, or null where there are none or the native library cannot be loaded. */
    static @Nullable Affinity load() {
        if (!System.getProperty("os.name", "").equals("Linux")) {
            return null;
        }
        try {
            Native.register(Affinity.class, Platform.C_LIBRARY_NAME);
            return new Affinity();
        } catch (LinkageError | RuntimeException unavailable) {
            return null;
        }
    }

    /** Returns the cores of this thread, or none if the kernel does not tell. */
    BitSet allowed() {
        long[] mask = new long[WORDS];
        return sched_getaffinity(THIS_THREAD, new NativeLong(WORDS * Long.BYTES), mask) == 0
                ? BitSet.valueOf(mask)
                : new BitSet();
    }

    /** Returns whether the kernel agreed. */
    boolean confineThisThread(BitSet cores) {
        return confine(THIS_THREAD, cores);
    }

    /** Confines the JVM's own threads too. A thread that starts later has the cores of the one that started it. */
    void confineAllThreads(BitSet cores) {
        String[] threads = new File("/proc/self/task").list();
        for (String thread : threads == null ? new String[0] : threads) {
            confine(Integer.parseInt(thread), cores);
        }
    }

    private static boolean confine(int thread, BitSet cores) {
        return sched_setaffinity(thread, new NativeLong(WORDS * Long.BYTES), Arrays.copyOf(cores.toLongArray(), WORDS))
                == 0;
    }

    private static native int sched_getaffinity(int thread, NativeLong bytes, long[] mask);

    private static native int sched_setaffinity(int thread, NativeLong bytes, long[] mask);
}
