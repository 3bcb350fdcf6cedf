package dev.headroom.frontend.cli;

import dev.headroom.common.solve.CheckReport;
import dev.headroom.common.solve.Outcome;
import dev.headroom.common.solve.Status;
import dev.headroom.common.solve.Violation;
import dev.headroom.frontend.internal.display.Words;
import dev.headroom.frontend.report.Report;
import dev.headroom.frontend.table.OutputFolder;
import dev.headroom.frontend.table.OutputTable;
import dev.headroom.frontend.value.Cells;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** What a verb has found: the content of its summary, its tables, result.json and report.html. */
public final class Result {
  final Outcome outcome;
  final String objectiveName;
  final String verdict;
  final Map<String, Object> options = new LinkedHashMap<>();
  final Map<String, Object> metrics = new LinkedHashMap<>();
  final Map<String, String> figures = new LinkedHashMap<>();
  final List<String> notes = new ArrayList<>();
  final List<OutputTable> tables = new ArrayList<>();
  final List<OutputTable> printed = new ArrayList<>();
  final Map<String, OutputFolder.Content> files = new LinkedHashMap<>();
  Supplier<Report> report = Report::new;
  boolean objectiveIsShare;

  /**
   * Begins a result.
   *
   * @param objectiveName what the objective is, such as "share served"
   * @param verdict the answer in one sentence
   */
  public Result(Outcome outcome, String objectiveName, String verdict) {
    this.outcome = outcome;
    this.objectiveName = objectiveName;
    this.verdict = verdict;
  }

  /**
   * Takes the checker's verdict on the plan. A plan that fails is our bug, and is not written.
   *
   * @param excusedRules the rules that a plan may break if it calls itself infeasible
   */
  public Result checked(CheckReport check, String... excusedRules) {
    for (Violation violation : check.violations()) {
      if (outcome.status() != Status.INFEASIBLE
          || !List.of(excusedRules).contains(violation.rule())) {
        throw new IllegalStateException("The plan fails its own check: " + violation);
      }
    }
    return this;
  }

  /**
   * Stores an option in result.json, where {@code check} finds it. Empty optionals are left out.
   */
  public Result option(String name, @Nullable Object value) {
    Object present = Cells.unwrap(value);
    if (present != null) {
      options.put(name, present);
    }
    return this;
  }

  /** Shows the objective and its bound as percentages. result.json keeps them as they are. */
  Result objectiveAsShare() {
    objectiveIsShare = true;
    return this;
  }

  /** Stores a value in result.json's metrics, under a name in snake case. */
  public Result metric(String name, Object value) {
    metrics.put(name, value);
    return this;
  }

  /** Shows a figure in the summary and on top of the report. */
  public Result figure(String label, Object value) {
    figures.put(label, Summary.figure(value));
    return this;
  }

  /** Adds a sentence to the summary, the report and result.json. */
  public Result note(String sentence) {
    notes.add(sentence);
    return this;
  }

  /** Writes a table to the output folder. */
  public Result table(OutputTable table) {
    tables.add(table);
    return this;
  }

  /** Prints the first rows of a table in the summary. */
  public Result print(OutputTable table) {
    printed.add(table);
    return this;
  }

  /** Writes another file to the output folder. */
  public Result file(String name, OutputFolder.Content content) {
    files.put(name, content);
    return this;
  }

  /** Returns the objective or its bound as the summary shows it. */
  String claim(double value) {
    return objectiveIsShare ? Words.percent(value) : Summary.figure(value);
  }

  /** Gives the report's pictures and tables, which are made only if a report is written. */
  public Result report(Supplier<Report> content) {
    report = content;
    return this;
  }
}
