package dev.headroom.frontend.cli;

import static java.util.Objects.requireNonNull;

import dev.headroom.common.solve.Budget;
import dev.headroom.common.solve.Status;
import dev.headroom.frontend.input.InputException;
import dev.headroom.frontend.internal.access.ReportAccess;
import dev.headroom.frontend.internal.output.OutputFiles;
import dev.headroom.frontend.internal.reading.Account;
import dev.headroom.frontend.report.Report;
import dev.headroom.frontend.report.ReportPage;
import dev.headroom.frontend.table.OutputFolder;
import java.io.IOException;
import java.io.PrintWriter;
import java.io.UncheckedIOException;
import java.io.Writer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.time.ZoneId;
import java.time.ZonedDateTime;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Spec;

/**
 * A verb that works something out, prints a summary, and writes tables, a report and result.json.
 */
public abstract class ResultCommand extends EngineCommand {
  private static final String REPORT = "report.html";

  @Option(
      names = "--out",
      paramLabel = "DIR",
      description = "Write the tables, report.html and result.json here.")
  private @Nullable Path folder;

  @Option(
      names = "--xlsx",
      description = "Also write the tables to --out as one workbook, plan.xlsx.")
  private boolean xlsx;

  @Option(names = "--json", description = "Print result.json instead of the summary.")
  private boolean json;

  @Option(
      names = "--time-limit",
      paramLabel = "10s",
      description =
          "Work until then, unless proved optimal. Without it, input and seed fix the plan.")
  private @Nullable Duration timeLimit;

  @Option(
      names = "--seed",
      paramLabel = "N",
      description = "The start of all random choices. Default: 1.")
  private long seed = 1;

  @Option(
      names = "--threads",
      paramLabel = "N",
      description = "Work on at most N threads. Default: one for each processor.")
  private int threads = Budget.defaults().threads();

  @Spec private CommandSpec command;

  private @Nullable Terminal terminal;

  /** For subclasses. */
  protected ResultCommand() {}

  /** Reads, solves and checks. */
  protected abstract Result run();

  /** Returns the seed, for generating input before the solve. */
  protected final long seed() {
    return seed;
  }

  /**
   * Returns the user's budget. Ask for it when all input is read: from then on, Ctrl-C interrupts
   * this thread and waits for the result.
   */
  protected final Budget budget() {
    Terminal running = requireNonNull(terminal);
    // A doubt about the input should not wait for the end of a long solve.
    account();
    running.beginSolving();
    return new Budget(Optional.ofNullable(timeLimit), seed, running::progress, threads);
  }

  @Override
  final int execute(String engine, PrintWriter out, Terminal running) {
    terminal = running;
    requireRoomForOutput();
    if (threads < 1) {
      throw new InputException("--threads: " + threads + " cannot do any work. Give 1 or more.");
    }
    Result result = run();
    if (running.beginWriting()) {
      result
          .note("Interrupted: this is the best that was found so far.")
          .metric("interrupted", true);
    }
    inputs().overrides().requireAllUsed();
    Account account = account();
    result.option("seed", seed).option("time_limit", timeLimit);
    OutputFolder.Content stored =
        writer -> StoredResult.write(writer, engine, name(), result, account, inputs().warnings());
    if (folder != null) {
      OutputFiles output = OutputFiles.forResult(folder);
      result.tables.forEach(output::add);
      result.files.forEach(output::add);
      if (xlsx) {
        PlanWorkbook.addTo(output, engine + " " + name(), result, inputs());
      }
      output.add(REPORT, writer -> writeReport(writer, engine, result, account));
      output.add(StoredResult.FILE, stored).commit(inputs().opened(), running::warning);
    }
    if (json) {
      print(stored, out);
    } else {
      Summary.print(result, out);
      Summary.print(account, out);
      if (folder != null) {
        out.println("Wrote " + folder.resolve(REPORT) + " and the tables beside it.");
      }
    }
    return result.outcome.status() == Status.INFEASIBLE ? EngineCli.FAILED : EngineCli.OK;
  }

  /** Refuses before the solve what is already known to stop the writing. */
  private void requireRoomForOutput() {
    if (folder == null) {
      if (xlsx) {
        throw new InputException("--xlsx: the workbook needs a folder. Give --out DIR too.");
      }
    } else if (Files.exists(folder) && !Files.isDirectory(folder)) {
      throw new InputException("--out: " + folder + " is a file. Give a folder.");
    } else {
      OutputFiles.forResult(folder)
          .requireRoomFor(
              xlsx
                  ? List.of(PlanWorkbook.FILE, REPORT, StoredResult.FILE)
                  : List.of(REPORT, StoredResult.FILE));
    }
  }

  private void writeReport(Writer out, String engine, Result result, Account account)
      throws IOException {
    List<String> notes = new ArrayList<>(result.notes);
    notes.addAll(inputs().warnings());
    Invocation invocation = new Invocation(command.commandLine().getParseResult());
    Report report = result.report.get();
    invocation.describe(report, ZonedDateTime.now(ZoneId.systemDefault()));
    if (!account.unread().isEmpty()) {
      ReportAccess.INSTANCE.input(report, "Not read", account.notRead());
    }
    if (!account.tables().isEmpty()) {
      ReportAccess.INSTANCE.input(report, "Tables read", account.tablesRead());
    }
    if (result.objectiveIsShare) {
      ReportAccess.INSTANCE.objectiveAsShare(report);
    }
    ReportPage.write(
        out,
        engine + " " + name() + invocation.scenarioName().map(name -> ": " + name).orElse(""),
        result.verdict,
        result.outcome,
        result.objectiveName,
        result.figures,
        notes,
        report);
  }

  static void print(OutputFolder.Content content, PrintWriter out) {
    try {
      content.writeTo(out);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }
}
