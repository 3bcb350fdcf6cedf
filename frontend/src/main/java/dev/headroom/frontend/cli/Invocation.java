package dev.headroom.frontend.cli;

import dev.headroom.frontend.internal.access.ReportAccess;
import dev.headroom.frontend.internal.display.Words;
import dev.headroom.frontend.report.Report;
import java.nio.file.Path;
import java.time.ZonedDateTime;
import java.util.ArrayList;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.regex.Pattern;
import picocli.CommandLine.Model.OptionSpec;
import picocli.CommandLine.Model.PositionalParamSpec;
import picocli.CommandLine.ParseResult;

/** What a verb was run on and with, for the head of a report that travels without its folder. */
final class Invocation {
  /** These say where a result goes, and have no part in what it is. */
  private static final Set<String> OUTPUT_OPTIONS = Set.of("--out", "--json", "--xlsx");

  private static final Pattern NEEDS_NO_QUOTES = Pattern.compile("[\\p{L}\\p{N}_.,:=/+%@-]+");

  private final ParseResult parsed;

  Invocation(ParseResult parsed) {
    this.parsed = parsed;
  }

  /** Returns the name of the first file or folder given, which a path such as "." does not show. */
  Optional<String> scenarioName() {
    return parsed.matchedPositionals().stream()
        .map(PositionalParamSpec::<Object>getValue)
        .filter(Path.class::isInstance)
        .findFirst()
        .map(path -> ((Path) path).toAbsolutePath().normalize().getFileName())
        .map(Path::toString);
  }

  void describe(Report report, ZonedDateTime now) {
    List<String> scenario = new ArrayList<>();
    new LinkedHashSet<>(parsed.matchedPositionals())
        .forEach(parameter -> scenario.addAll(parameter.originalStringValues()));
    List<String> options = options();
    ReportAccess head = ReportAccess.INSTANCE;
    head.about(
        report, "scenario", scenario.isEmpty() ? "from the options" : String.join(", ", scenario));
    head.about(report, "made", Words.time(now.withSecond(0)));
    head.about(report, "options", options.isEmpty() ? "the defaults" : String.join(" ", options));
  }

  private List<String> options() {
    List<String> words = new ArrayList<>();
    for (OptionSpec option : new LinkedHashSet<>(parsed.matchedOptions())) {
      String name = option.longestName();
      if (!OUTPUT_OPTIONS.contains(name)) {
        for (String value : option.originalStringValues()) {
          if (option.typeInfo().isBoolean()) {
            words.add(value.equals("false") ? name + "=false" : name);
          } else {
            words.add(name + " " + quoted(value));
          }
        }
      }
    }
    return words;
  }

  private static String quoted(String value) {
    return NEEDS_NO_QUOTES.matcher(value).matches()
        ? value
        : "'" + value.replace("'", "'\\''") + "'";
  }
}
