package dev.headroom.service.internal.cli;

import dev.headroom.frontend.cli.Result;
import dev.headroom.frontend.internal.Stored;
import dev.headroom.frontend.internal.StoredFlags;
import dev.headroom.frontend.internal.display.Words;
import dev.headroom.frontend.value.BadValue;
import dev.headroom.service.io.internal.Shares;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.ITypeConverter;
import picocli.CommandLine.Option;
import picocli.CommandLine.TypeConversionException;

/** How full a link or node may get, which result.json keeps for {@code check}. */
final class ReserveFlags {
  /** Reads 80% or 0.8. */
  static final class Share implements ITypeConverter<Double> {
    @Override
    public Double convert(String text) {
      try {
        return Shares.parse(text);
      } catch (BadValue e) {
        throw new TypeConversionException(e.about(text));
      }
    }
  }

  @Stored("max_utilisation")
  @Option(
      names = "--max-utilisation",
      paramLabel = "SHARE",
      converter = Share.class,
      description =
          "Fill no link or node beyond this, such as 80%%. Default: 100%%, or for check the plan's own.")
  private @Nullable Double share;

  double maxUtilisation() {
    return share == null ? 1 : share;
  }

  /** Stores the share if one was given, and says what the reasons then mean by full. */
  Result store(Result result) {
    if (maxUtilisation() < 1) {
      result.note(
          "A link or node counts as full at "
              + Words.percent(maxUtilisation())
              + " of its capacity.");
    }
    return StoredFlags.store(this, result);
  }
}
