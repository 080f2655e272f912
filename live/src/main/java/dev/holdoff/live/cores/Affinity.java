package dev.holdoff.live.cores;

import com.sun.jna.Native;
import com.sun.jna.NativeLong;
import com.sun.jna.Platform;
import java.io.File;
import java.util.Arrays;
import java.util.BitSet;

/** Linux's calls that say on which cores a thread may run. They need no privileges. */
final class Affinity {
    /** The most cores that a Linux kernel can have. */
    static final int MAX_CORES = 8192;

    private static final int THIS_THREAD = 0;
    private static final int WORDS = MAX_CORES / Long.SIZE;

    private Affinity() {}

    /** Loads the calls, and returns the cores of this thread: none if that fails, or the kernel does not tell. */
    static BitSet load() {
        try {
            Native.register(Affinity.class, Platform.C_LIBRARY_NAME);
        } catch (LinkageError | RuntimeException unavailable) {
            return new BitSet();
        }
        long[] mask = new long[WORDS];
        return sched_getaffinity(THIS_THREAD, new NativeLong(WORDS * Long.BYTES), mask) == 0
                ? BitSet.valueOf(mask)
                : new BitSet();
    }

    /** Returns whether the kernel agreed. */
    static boolean confineThisThread(BitSet cores) {
        return confine(THIS_THREAD, cores);
    }

    /** Confines the JVM's own threads too. A thread that starts later has the cores of the one that started it. */
    static void confineAllThreads(BitSet cores) {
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
