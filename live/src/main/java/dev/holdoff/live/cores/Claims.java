package dev.holdoff.live.cores;

import java.io.IOException;
import java.nio.channels.FileChannel;
import java.nio.channels.FileLock;
import java.nio.file.LinkOption;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.locks.LockSupport;
import org.jspecify.annotations.Nullable;

/**
 * Keeps a user's runs off each other's cores. A claim is a lock on one byte of an empty file, so it ends with its process. Without
 * that file, every core seems free.
 */
final class Claims implements AutoCloseable {
    private final @Nullable FileChannel file;

    Claims(Path path) {
        file = open(path);
    }

    static Path usualFile() {
        return Path.of(
                System.getProperty("java.io.tmpdir"),
                "holdoff-" + System.getProperty("user.name", "").replaceAll("\\W", "_") + ".cores");
    }

    private static @Nullable FileChannel open(Path path) {
        try {
            return FileChannel.open(
                    path,
                    StandardOpenOption.CREATE,
                    StandardOpenOption.READ,
                    StandardOpenOption.WRITE,
                    LinkOption.NOFOLLOW_LINKS);
        } catch (IOException unavailable) {
            return null;
        }
    }

    /**
     * Claims the first free one of some cores.
     *
     * @return all of them that were free, in their order
     */
    List<Integer> claimFirst(List<Integer> cores) {
        if (file == null) {
            return cores;
        }
        // Two runs that start together must not take each other's trial locks for claims.
        try (FileLock turn = awaitTurn(file)) {
            List<Integer> free = new ArrayList<>();
            for (int core : turn == null ? List.<Integer>of() : cores) {
                FileLock claim = file.tryLock(core, 1, false);
                if (claim != null) {
                    if (!free.isEmpty()) {
                        claim.release();
                    }
                    free.add(core);
                }
            }
            return free;
        } catch (IOException noLocks) {
            return cores;
        }
    }

    /** Gives up after a second, since the holder may have been stopped. */
    private static @Nullable FileLock awaitTurn(FileChannel file) throws IOException {
        FileLock turn = null;
        for (int tries = 0; turn == null && tries < 1000; tries++) {
            LockSupport.parkNanos(tries == 0 ? 0 : 1_000_000);
            turn = file.tryLock(Affinity.MAX_CORES, 1, false);
        }
        return turn;
    }

    @Override
    public void close() {
        try {
            if (file != null) {
                file.close();
            }
        } catch (IOException e) {
            // The claim then ends with the process.
        }
    }
}
