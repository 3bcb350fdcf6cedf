package dev.headroom.frontend.internal.access;

import dev.headroom.frontend.input.InputFile;
import dev.headroom.frontend.input.Inputs;
import dev.headroom.frontend.input.Problems;
import dev.headroom.frontend.internal.reading.Ledger;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;

/** The unreleased part of the package {@code input}. */
public interface InputAccess {
  /** The one implementation. */
  InputAccess INSTANCE = Friends.of(InputAccess.class, Inputs.class);

  /** Returns what a reading has met so far. */
  Ledger ledger(Inputs inputs);

  /** Returns the reading that opened a file, with its options. */
  Inputs inputs(InputFile file);

  /** Returns the sheet that was picked by giving a workbook as {@code FILE#SHEET}. */
  Optional<String> sheet(InputFile file);

  /** Refuses a file whose decompressed bytes so far are over the limit. */
  void checkDecompressed(InputFile file, long bytes);

  /** Returns whether a path stands for standard input or a pipe. */
  boolean isPipe(Path path);

  /** Returns the errors so far, and forgets them. */
  List<String> drain(Problems problems);
}
