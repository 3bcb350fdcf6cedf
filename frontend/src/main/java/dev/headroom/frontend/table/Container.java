package dev.headroom.frontend.table;

import static java.util.Objects.requireNonNull;

import dev.headroom.frontend.document.Json;
import dev.headroom.frontend.document.Node;
import dev.headroom.frontend.document.Yaml;
import dev.headroom.frontend.input.InputException;
import dev.headroom.frontend.input.InputFile;
import dev.headroom.frontend.input.Inputs;
import dev.headroom.frontend.input.Spelling;
import dev.headroom.frontend.internal.reading.Entry;
import dev.headroom.frontend.internal.reading.Ledger;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;

/** Something that holds tables by name: a folder, a workbook or a document. */
interface Container {
  /** The endings of files that hold a table. */
  Set<String> TABLE_ENDINGS =
      Set.of("csv", "tsv", "tab", "txt", "xlsx", "xlsm", "json", "yaml", "yml");

  /** Returns the names of the files, sheets or keys. */
  List<String> entries();

  /** Returns the table's name that an entry stands for. */
  default String nameOf(String entry) {
    return entry;
  }

  /** Returns the ways in which an entry could be read. */
  List<Grid> readings(String entry, TableSpec spec);

  /** Returns what to add for a table that is missing. */
  String remedy(String table);

  /** Returns the entries that stand for a table. */
  default List<String> entriesFor(String table) {
    String folded = Spelling.fold(table);
    return entries().stream().filter(entry -> Spelling.fold(nameOf(entry)).equals(folded)).toList();
  }

  /** Returns the tables of a workbook or a document, and enters them in the ledger. */
  static Optional<Container> of(InputFile file) {
    Ledger ledger = Ledger.of(file);
    ledger.triedAsTable(file.path());
    Optional<Container> container = byEnding(file);
    container
        .filter(tables -> !(tables instanceof Keys keys) || keys.root().isMapping())
        .ifPresent(
            tables -> {
              Entry.Kind kind = tables instanceof Keys ? Entry.Kind.KEY : Entry.Kind.SHEET;
              tables.entries().forEach(name -> ledger.part(new Entry(kind, file.path(), name)));
            });
    return container;
  }

  private static Optional<Container> byEnding(InputFile file) {
    return switch (file.extension()) {
      case "xlsx", "xlsm" -> Optional.of(new Sheets(new Workbook(file)));
      case "json" -> Optional.of(new Keys(file.path(), Json.read(file)));
      case "yaml", "yml" -> Optional.of(new Keys(file.path(), Yaml.read(file)));
      case "xls", "ods", "numbers" ->
          throw new InputException(
              file.path() + ": this format is not read. Save it as .xlsx or CSV.");
      default -> Optional.empty();
    };
  }

  /** Returns the ways in which a file given for one table could be read. */
  static List<Grid> readings(InputFile file, TableSpec spec) {
    Optional<Container> container = of(file);
    if (container.isEmpty()) {
      return CsvGrid.readings(file);
    }
    Container tables = container.get();
    if (tables instanceof Sheets sheets) {
      return sheets.workbook().readings(spec.name());
    }
    if (tables instanceof Keys keys && !keys.root().isMapping()) {
      return List.of(DocumentGrid.of(file.path().toString(), keys.root(), spec));
    }
    List<String> named = tables.entriesFor(spec.name());
    List<Grid> readings = new ArrayList<>();
    for (String entry : named.isEmpty() ? tables.entries() : named) {
      readings.addAll(tables.readings(entry, spec));
    }
    if (readings.isEmpty()) {
      throw new InputException(
          file.path() + " holds no table. " + tables.remedy(spec.name()) + ".");
    }
    return readings;
  }

  /** A file for each table. */
  record Folder(Path path, Inputs inputs) implements Container {
    @Override
    public List<String> entries() {
      try (Stream<Path> files = Files.list(path)) {
        return files
            .filter(
                file ->
                    TABLE_ENDINGS.contains(InputFile.extension(file))
                        || Set.of("xls", "ods").contains(InputFile.extension(file)))
            .map(file -> String.valueOf(file.getFileName()))
            .filter(name -> !name.startsWith(".") && !name.startsWith("~"))
            .sorted()
            .toList();
      } catch (IOException e) {
        throw new InputException(path + " cannot be listed. Check that you may read it.", e);
      }
    }

    @Override
    public String nameOf(String entry) {
      return InputFile.stem(path.resolve(entry));
    }

    @Override
    public List<Grid> readings(String entry, TableSpec spec) {
      return Container.readings(inputs.open(path.resolve(entry)), spec);
    }

    @Override
    public String remedy(String table) {
      return "Add " + table + ".csv";
    }
  }

  /** A sheet for each table. */
  record Sheets(Workbook workbook) implements Container {
    @Override
    public List<String> entries() {
      return workbook.sheetNames();
    }

    @Override
    public List<Grid> readings(String entry, TableSpec spec) {
      return List.of(workbook.sheet(entry));
    }

    @Override
    public String remedy(String table) {
      return "Add a sheet named " + table;
    }
  }

  /** A key for each table. */
  record Keys(Path file, Node root) implements Container {
    @Override
    public List<String> entries() {
      return List.copyOf(root.fields().keySet());
    }

    @Override
    public List<Grid> readings(String entry, TableSpec spec) {
      Node table = requireNonNull(root.fields().get(entry));
      boolean named = Spelling.fold(entry).equals(Spelling.fold(spec.name()));
      return named
              || (table.isList() && !table.items().isEmpty() && table.items().get(0).isMapping())
          ? List.of(DocumentGrid.of(file + ", table " + entry, table, spec))
          : List.of();
    }

    @Override
    public String remedy(String table) {
      return "Add a key " + table + " with a list of rows";
    }
  }
}
