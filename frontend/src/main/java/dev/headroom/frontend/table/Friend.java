package dev.headroom.frontend.table;

import dev.headroom.frontend.input.InputException;
import dev.headroom.frontend.input.InputFile;
import dev.headroom.frontend.input.Inputs;
import dev.headroom.frontend.internal.access.TableAccess;
import dev.headroom.frontend.internal.access.TextRows;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Consumer;
import java.util.function.Function;

/** Opens this package to the rest of Headroom. {@link TableAccess} finds it by name. */
final class Friend implements TableAccess {
  @Override
  public Optional<Scenario> scenarioAt(Path path, Inputs inputs) {
    return Scenario.at(path, inputs);
  }

  @Override
  public boolean has(Scenario scenario, String table) {
    return scenario.has(table);
  }

  @Override
  public List<String> header(Scenario scenario, TableSpec spec) {
    return scenario.readings(spec).map(readings -> header(readings, spec)).orElse(List.of());
  }

  @Override
  public List<String> header(Path file, TableSpec spec, Inputs inputs) {
    return header(Container.readings(inputs.open(file), spec), spec);
  }

  private static List<String> header(List<Grid> readings, TableSpec spec) {
    return List.of(Layout.find(readings, spec, Map.of()).header().line().cells());
  }

  @Override
  public void allowSeparatorsIn(Table table, List<String> freeText) {
    table.allowSeparatorsIn(freeText);
  }

  @Override
  public void countAsUnread(Table table, List<String> columns) {
    table.countAsUnread(columns);
  }

  @Override
  public <T> List<T> readWhatFits(Table table, Function<Row, T> reader, Consumer<String> misfits) {
    return table.readWhatFits(reader, misfits);
  }

  @Override
  public InputException withAllThatIsMissing(Scenario scenario, InputException first) {
    return new MissingParts(scenario).addTo(first);
  }

  @Override
  public void supply(Scenario scenario, String table, InputFile file, TextRows rows) {
    scenario.supply(table, new SuppliedGrid(file.path().toString(), rows));
  }

  @Override
  public TextRows commaSeparated(InputFile file) {
    file.requireShortLines();
    return visitor ->
        new CsvGrid(file, ',').scan(line -> visitor.visit(line.number(), line.cells()));
  }

  @Override
  public Table table(String origin, List<Map<String, String>> rows, TableSpec spec, Inputs inputs) {
    Set<String> header = new LinkedHashSet<>();
    rows.forEach(row -> header.addAll(row.keySet()));
    List<Grid.Line> lines = new ArrayList<>();
    lines.add(new Grid.Line(1, header.stream().map(CellText::clean).toArray(String[]::new)));
    for (Map<String, String> row : rows) {
      String[] cells =
          header.stream()
              .map(column -> CellText.clean(row.getOrDefault(column, "")))
              .toArray(String[]::new);
      lines.add(new Grid.Line(lines.size(), cells));
    }
    return new Table(List.of(new Grid.Stored(origin, lines)), spec, inputs, false, false);
  }

  @Override
  public void expect(Scenario scenario, TableSpec... specs) {
    scenario.expect(List.of(specs));
  }
}
