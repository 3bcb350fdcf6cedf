package dev.headroom.frontend.table;

import dev.headroom.frontend.input.InputException;
import dev.headroom.frontend.input.InputFile;
import dev.headroom.frontend.input.Inputs;
import dev.headroom.frontend.internal.reading.Ledger;
import dev.headroom.frontend.internal.reading.ReadingOption;
import dev.headroom.frontend.internal.reading.Settings;
import dev.headroom.frontend.value.BadValue;
import dev.headroom.frontend.value.Choices;
import java.nio.file.Path;
import java.util.Optional;

/** Reads the table in which a scenario keeps its reading options, one to a row. */
final class KeptOptions {
  private static final TableSpec SPEC =
      TableSpec.of(Settings.TABLE, "option", "value").withOptional("note");

  private KeptOptions() {}

  /** Puts a scenario's options behind those that its reading was given. */
  static void apply(Scenario scenario) {
    Ledger ledger = Ledger.of(scenario.inputs());
    ledger.settings().keep(Optional.empty());
    Optional<Table> table;
    try {
      table = scenario.ownTable(SPEC);
    } catch (InputException misfit) {
      // Release 1 ignored this name, so a stored scenario may use it for something else.
      String fault = String.valueOf(misfit.getMessage()).lines().findFirst().orElse("");
      ledger.warnOfLoss(
          fault.replaceFirst(", or give --column .*", ".")
              + " No reading options are taken from it.");
      return;
    }
    if (table.isPresent()) {
      Inputs kept = new Inputs();
      table.get().forEach(row -> apply(row, kept, scenario));
      ledger.settings().keep(Optional.of(kept));
    }
  }

  private static void apply(Row row, Inputs kept, Scenario scenario) {
    if (row.cell("option").startsWith("#")) {
      return;
    }
    ReadingOption option =
        row.parse(
            "option",
            name -> Choices.parse(name.replaceFirst("^--", ""), ReadingOption.class),
            ReadingOption.TABLE);
    String value = row.text("value");
    try {
      if (row.sound()) {
        option.apply(value, kept, file -> located(file, scenario));
      }
    } catch (BadValue e) {
      throw new IllegalArgumentException(option.flag() + ": " + e.about(value), e);
    }
  }

  /** A workbook names its own sheets as {@code #SHEET}, which holds when it is renamed. */
  private static Path located(String file, Scenario scenario) {
    boolean ownSheet =
        file.startsWith("#") && InputFile.extension(scenario.path()).startsWith("xls");
    return scenario.resolve(confined(ownSheet ? scenario.path().getFileName() + file : file));
  }

  /** A scenario may come from someone else, so it cannot point at this machine's other files. */
  private static String confined(String file) {
    Path path = Path.of(file).normalize();
    if (path.getRoot() != null || path.startsWith("..") || path.toString().equals("-")) {
      throw new BadValue(
          "names no file in the scenario's folder. Move the file there, or give --table on the"
              + " command line.");
    }
    return file;
  }
}
