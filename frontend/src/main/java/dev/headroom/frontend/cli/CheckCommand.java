package dev.headroom.frontend.cli;

import com.google.common.collect.ImmutableMap;
import dev.headroom.common.solve.CheckReport;
import dev.headroom.common.solve.Violation;
import dev.headroom.frontend.document.Json;
import dev.headroom.frontend.internal.reading.Account;
import dev.headroom.frontend.internal.reading.Settings;
import java.io.PrintWriter;
import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** The {@code check} verb: verifies a plan, also one edited or made elsewhere. */
public abstract class CheckCommand extends EngineCommand {
  @Parameters(
      index = "0",
      paramLabel = "SCENARIO",
      description = "The tables that the plan was made for.")
  private Path scenario;

  @Option(
      names = "--plan",
      required = true,
      paramLabel = "DIR",
      description =
          "The plan's tables. Its result.json, if any, gives options and claims to verify.")
  private Path plan;

  @Option(names = "--json", description = "Print the verdict as JSON.")
  private boolean json;

  /** For subclasses. */
  protected CheckCommand() {}

  /** Reads the scenario first, then the plan, and checks one against the other. */
  protected abstract CheckReport check(Path scenario, StoredResult plan);

  @Override
  final int execute(String engine, PrintWriter out, Terminal terminal) {
    StoredResult stored = StoredResult.open(plan, engine, inputs());
    CheckReport report = check(scenario, stored);
    inputs().overrides().requireAllUsed();
    Account account = account();
    if (json) {
      ResultCommand.print(writer -> Json.write(writer, asJson(engine, report, account)), out);
    } else if (report.passed()) {
      out.println(
          "The plan passes its check. Its objective is "
              + Summary.figure(report.objective())
              + ".");
    } else {
      int count = report.violations().size();
      out.println(
          "The plan fails its check: " + count + (count == 1 ? " violation." : " violations."));
      for (Violation violation : report.violations()) {
        out.println("  " + violation.rule() + ": " + Summary.printable(violation.message()));
      }
      if (report.brokenRules().contains("objective")) {
        out.println(
            "To check an edited plan without its old claims, delete objective, bound and status from result.json.");
      }
      List<String> lacking =
          stored.readingOptions().stream()
              .filter(each -> !account.options().contains(each))
              .toList();
      if (!lacking.isEmpty()) {
        out.println(
            Summary.printable(
                "The plan was made with "
                    + String.join(" ", lacking)
                    + ". Give the same here, or keep them in the scenario's table "
                    + Settings.TABLE
                    + "."));
      }
    }
    if (!json) {
      Summary.print(account, out);
    }
    return report.passed() ? EngineCli.OK : EngineCli.FAILED;
  }

  private static Map<String, Object> asJson(String engine, CheckReport report, Account account) {
    Map<String, Object> json = new LinkedHashMap<>();
    json.put("engine", engine);
    json.put("passed", report.passed());
    json.put("objective", report.objective());
    json.put(
        "violations",
        report.violations().stream()
            .map(found -> ImmutableMap.of("rule", found.rule(), "message", found.message()))
            .toList());
    json.put("reading", account.json());
    return json;
  }
}
