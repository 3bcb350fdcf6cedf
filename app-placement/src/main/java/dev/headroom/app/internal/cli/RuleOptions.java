package dev.headroom.app.internal.cli;

import com.google.common.primitives.Ints;
import dev.headroom.app.model.PlacementOptions;
import dev.headroom.frontend.cli.Result;
import dev.headroom.frontend.cli.StoredResult;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** The options that shape the rules, which check must know too. */
final class RuleOptions {
  @Option(
      names = "--max-changes",
      paramLabel = "N",
      description = "Start and stop at most N instances in a cycle, repairs included.")
  private @Nullable Integer maxChanges;

  @Option(
      names = "--resource",
      paramLabel = "COLUMN",
      split = ",",
      description =
          "A further column of machines and applications that instances hold like memory, such as gpu.")
  private List<String> resources = new ArrayList<>();

  List<String> resources() {
    return resources;
  }

  PlacementOptions options() {
    return maxChanges == null
        ? PlacementOptions.defaults()
        : PlacementOptions.defaults().withMaxChanges(maxChanges);
  }

  void storeIn(Result result) {
    result.option("max_changes", maxChanges).option("resources", resources);
  }

  /** Adds what the plan was made with to what the command line gives. */
  void completeFrom(StoredResult plan) {
    if (maxChanges == null) {
      maxChanges =
          plan.option("max_changes")
              .map(stored -> Ints.saturatedCast(stored.wholeNumber()))
              .orElse(null);
    }
    plan.option("resources")
        .ifPresent(stored -> stored.items().forEach(name -> resources.add(name.text())));
  }
}
