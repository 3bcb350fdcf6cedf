package dev.headroom.frontend.input;

import dev.headroom.frontend.internal.access.InputAccess;
import dev.headroom.frontend.internal.reading.Ledger;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;

/** Opens this package to the rest of Headroom. {@link InputAccess} finds it by name. */
final class Friend implements InputAccess {
  @Override
  public Ledger ledger(Inputs inputs) {
    return inputs.ledger();
  }

  @Override
  public Inputs inputs(InputFile file) {
    return file.inputs();
  }

  @Override
  public Optional<String> sheet(InputFile file) {
    return file.sheet();
  }

  @Override
  public void checkDecompressed(InputFile file, long bytes) {
    file.checkDecompressed(bytes);
  }

  @Override
  public boolean isPipe(Path path) {
    return Piped.isPipe(path);
  }

  @Override
  public List<String> drain(Problems problems) {
    return problems.drain();
  }
}
