package dev.headroom.frontend.internal.output;

import static java.nio.file.LinkOption.NOFOLLOW_LINKS;
import static java.nio.file.StandardOpenOption.CREATE;
import static java.nio.file.StandardOpenOption.WRITE;

import com.google.common.io.Closer;
import com.google.common.util.concurrent.Striped;
import com.google.common.util.concurrent.Uninterruptibles;
import dev.headroom.frontend.input.InputException;
import java.io.Closeable;
import java.io.IOException;
import java.nio.channels.FileChannel;
import java.nio.channels.OverlappingFileLockException;
import java.nio.file.Files;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.time.Duration;
import java.util.concurrent.locks.Lock;
import org.slf4j.LoggerFactory;

/**
 * Lets one run at a time change a folder. The operating system holds the lock, so it ends with a
 * process that is killed. Its file is there only while it is held, or after such a kill.
 */
final class FolderLock {
  static final String FILE = ".headroom-lock";

  /** Longer than any output takes to write. Waiting costs less than losing a finished solve. */
  private static final Duration PATIENCE = Duration.ofMinutes(5);

  private static final Duration PAUSE = Duration.ofMillis(20);

  /** A file lock belongs to the whole process, so its threads take turns before they ask for it. */
  private static final Striped<Lock> TURNS = Striped.lazyWeakLock(1024);

  /** What is done while the lock is held. */
  interface Work {
    void run() throws IOException;
  }

  private FolderLock() {}

  /** Waits for the folder, which must exist, and does the work. */
  static void holding(Path folder, Work work) throws IOException {
    Lock turn = TURNS.get(folder.toRealPath());
    turn.lock();
    try {
      long start = System.nanoTime();
      while (!attempt(folder.resolve(FILE), work)) {
        if (System.nanoTime() - start > PATIENCE.toNanos()) {
          throw new InputException(
              folder + " is being written by another run. End that run, or use another folder.");
        }
        Uninterruptibles.sleepUninterruptibly(PAUSE);
      }
    } finally {
      turn.unlock();
    }
  }

  private static boolean attempt(Path file, Work work) throws IOException {
    try (Closer open = Closer.create()) {
      if (!acquire(file, open)) {
        return false;
      }
      Closeable removal = () -> Files.deleteIfExists(file);
      open.register(removal);
      work.run();
      return true;
    }
  }

  private static boolean acquire(Path file, Closer open) throws IOException {
    FileChannel channel = open.register(FileChannel.open(file, CREATE, WRITE, NOFOLLOW_LINKS));
    try {
      if (channel.tryLock() == null) {
        return false;
      }
    } catch (OverlappingFileLockException heldByAnotherClassLoader) {
      return false;
    } catch (IOException noLocksHere) {
      LoggerFactory.getLogger(FolderLock.class)
          .warn("{} cannot be locked. Let only one run at a time write there.", file.getParent());
      return true;
    }
    return stillHasItsName(file, open);
  }

  /**
   * The last holder may have removed the file between our opening and our locking it. Java tells
   * that the name leads to the file that we locked by refusing a second lock on it. That second
   * channel stays open, since closing any channel of a file ends the lock.
   */
  private static boolean stillHasItsName(Path file, Closer open) throws IOException {
    try {
      open.register(FileChannel.open(file, WRITE, NOFOLLOW_LINKS)).tryLock();
      return false;
    } catch (OverlappingFileLockException sameFile) {
      return true;
    } catch (NoSuchFileException removed) {
      return false;
    }
  }
}
