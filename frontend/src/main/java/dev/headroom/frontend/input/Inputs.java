package dev.headroom.frontend.input;

import com.google.common.io.ByteSource;
import dev.headroom.frontend.internal.Confinement;
import dev.headroom.frontend.internal.reading.Ledger;
import dev.headroom.frontend.internal.xlsx.SheetPath;
import java.nio.charset.Charset;
import java.nio.file.Path;
import java.time.ZoneId;
import java.util.Collections;
import java.util.HashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Consumer;
import org.slf4j.LoggerFactory;

/**
 * The reading of one run: the options that settle ambiguous files, the warnings drawn, and the
 * files opened, which no output may overwrite. Not for use from several threads.
 */
public final class Inputs {
  /** The mark between a number's whole and fractional parts. */
  public enum DecimalMark {
    /** 1,234.5 */
    POINT,
    /** 1.234,5 */
    COMMA
  }

  /** The order of day and month in a date such as 03/04/2027. */
  public enum DateOrder {
    /** The day comes first. */
    DMY,
    /** The month comes first. */
    MDY
  }

  private final Set<Path> opened = new LinkedHashSet<>();
  private final Set<String> warnings = new LinkedHashSet<>();
  private final Map<Path, ByteSource> piped = new HashMap<>();
  private final Ledger ledger = new Ledger(this);
  private final Overrides overrides = new Overrides(ledger);
  private Consumer<String> listener =
      warning -> LoggerFactory.getLogger(Inputs.class).warn(warning);
  private Optional<Charset> encoding = Optional.empty();
  private Optional<DecimalMark> decimalMark = Optional.empty();
  private Optional<DateOrder> dateOrder = Optional.empty();
  private Optional<ZoneId> zone = Optional.empty();

  /** Creates a reading that settles nothing and logs its warnings. */
  public Inputs() {}

  /** Sets the encoding of files that neither mark theirs nor are valid UTF-8. */
  public void setEncoding(Charset encoding) {
    this.encoding = Optional.of(encoding);
  }

  /** Sets the decimal mark. */
  public void setDecimalMark(DecimalMark decimalMark) {
    this.decimalMark = Optional.of(decimalMark);
  }

  /** Sets the order of day and month. */
  public void setDateOrder(DateOrder dateOrder) {
    this.dateOrder = Optional.of(dateOrder);
  }

  /** Sets the zone of times that name none. */
  public void setZone(ZoneId zone) {
    this.zone = Optional.of(zone);
  }

  /** Sends warnings here and not to the log. */
  public void onWarning(Consumer<String> listener) {
    this.listener = listener;
  }

  /** Returns the encoding, if it was set here or by the scenario. */
  public Optional<Charset> encoding() {
    return encoding.or(() -> ledger.settings().kept().flatMap(Inputs::encoding));
  }

  /** Returns the decimal mark, if it was set here or by the scenario. */
  public Optional<DecimalMark> decimalMark() {
    return decimalMark.or(() -> ledger.settings().kept().flatMap(Inputs::decimalMark));
  }

  /** Returns the order of day and month, if it was set here or by the scenario. */
  public Optional<DateOrder> dateOrder() {
    return dateOrder.or(() -> ledger.settings().kept().flatMap(Inputs::dateOrder));
  }

  /** Returns the zone of local times, if it was set here or by the scenario. */
  public Optional<ZoneId> zone() {
    return zone.or(() -> ledger.settings().kept().flatMap(Inputs::zone));
  }

  /** Returns the tables taken from elsewhere, the renamed columns and the stated units. */
  public Overrides overrides() {
    return overrides;
  }

  /** Tells the user of something that was read by a rule that they may not expect, once. */
  public void warn(String warning) {
    if (warnings.add(warning)) {
      listener.accept(warning);
    }
  }

  /** Returns the warnings so far. */
  public List<String> warnings() {
    return List.copyOf(warnings);
  }

  /**
   * Opens a file, a pipe, or {@code -} for standard input.
   *
   * @throws InputException if it is missing, unreadable or too large
   */
  public InputFile open(Path file) {
    Confinement.require(file);
    SheetPath split = SheetPath.of(file);
    boolean standard = Piped.isStandardInput(split.file());
    Path path = standard ? Piped.STANDARD_INPUT : split.file();
    ByteSource bytes =
        Piped.isPipe(split.file()) ? piped.computeIfAbsent(path, Piped::drain) : null;
    InputFile input = new InputFile(path, split.sheet(), this, bytes);
    opened.add(standard ? Path.of("/dev/stdin") : path);
    ledger.opened(input.path());
    return input;
  }

  Ledger ledger() {
    return ledger;
  }

  /** Records a folder as input, so that no output goes into it. */
  public void protect(Path folder) {
    Confinement.require(folder);
    opened.add(folder);
  }

  /** Returns the files and folders that were opened. */
  public Set<Path> opened() {
    return Collections.unmodifiableSet(opened);
  }
}
