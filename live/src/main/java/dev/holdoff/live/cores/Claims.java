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

    private @Nullable FileChannel file;

    /**
     * Claims the first free one of some cores.
     *
     * @return all of them that were free, in their order
     */
    List<Integer> claimFirst(List<Integer> cores) {
        // Two runs that start together must not take each other's trial locks for claims.
        try (FileLock turn = awaitTurn()) {
            List<Integer> free = new ArrayList<>();
            for (int i = 0; turn != null && i < cores.size(); i++) {
                FileLock claim = turn.channel().tryLock(cores.get(i), 1, false);
                if (claim != null) {
                    if (!free.isEmpty()) {
                        claim.release();
                    }
                    free.add(cores.get(i));
                }
            }
            return free;
        } catch (IOException noLocks) {
            return cores;
        }
    }

    /** Opens the file, and waits for this run's turn at it. It gives up after a second, since the holder may have been stopped. */
    private @Nullable FileLock awaitTurn() throws IOException {
        String user = System.getProperty("user.name", "").replaceAll("\\W", "_");
        Path path = Path.of(System.getProperty("java.io.tmpdir"), "holdoff-" + user + ".cores");
        file = FileChannel.open(path, StandardOpenOption.CREATE, StandardOpenOption.WRITE, LinkOption.NOFOLLOW_LINKS);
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
