package dev.headroom.iptv.io.internal.log;

import com.google.common.base.CharMatcher;
import com.google.common.base.Splitter;
import dev.headroom.frontend.input.InputFile;
import dev.headroom.frontend.internal.access.TextRows;
import dev.headroom.frontend.internal.display.Words;
import dev.headroom.frontend.internal.reading.Ledger;
import java.io.BufferedReader;
import java.io.IOException;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;

/**
 * An access log as a table with a row for each request: in one of the {@link LogFormat}s, or in the
 * W3C's extended format, as IIS and CloudFront write it. The file is streamed.
 */
public final class AccessLog implements TextRows {
  private static final String FIELDS = "#Fields:";
  private static final Splitter WORDS = Splitter.on(CharMatcher.whitespace()).omitEmptyStrings();

  private final InputFile file;

  public AccessLog(InputFile file) {
    this.file = file;
    file.requireShortLines();
  }

  /**
   * Returns whether a file that begins so is an access log. A table that quotes lines of a log in
   * its cells is none.
   */
  public static boolean holds(InputFile file, String head) {
    boolean table = file.extension().equals("csv") || file.extension().equals("tsv");
    return head.lines()
        .limit(table ? 1 : Long.MAX_VALUE)
        .anyMatch(line -> line.startsWith(FIELDS) || inAnyFormat(line).isPresent());
  }

  private static Optional<LoggedRequest> inAnyFormat(String line) {
    return Arrays.stream(LogFormat.values())
        .flatMap(format -> format.parse(line).stream())
        .findFirst();
  }

  @Override
  public void scan(Visitor visitor) {
    if (!visitor.visit(1, LoggedRequest.COLUMNS.toArray(String[]::new))) {
      return;
    }
    List<String> fields = List.of();
    long number = 0;
    long strays = 0;
    long firstStray = 0;
    try (BufferedReader reader = new BufferedReader(file.text())) {
      for (String line; (line = reader.readLine()) != null; ) {
        number++;
        if (line.startsWith(FIELDS)) {
          fields = WORDS.splitToList(line.substring(FIELDS.length()));
          if (!fields.contains("date") || !fields.contains("time")) {
            throw file.error(number, "the fields lack 'date' or 'time'. Log both.");
          }
        } else if (!line.isBlank() && !line.startsWith("#")) {
          Optional<LoggedRequest> request =
              fields.isEmpty() ? inAnyFormat(line) : extended(fields, line);
          if (request.isEmpty()) {
            firstStray = strays++ == 0 ? number : firstStray;
          } else if (!visitor.visit(number, request.get().cells())) {
            return;
          }
        }
      }
    } catch (IOException e) {
      throw file.unreadable(e);
    }
    if (strays > 0) {
      String what = Words.count(strays, "line") + " with no request";
      Ledger.of(file).skipped(file.path().toString(), what);
      Ledger.of(file)
          .warnOfLoss(
              file.path()
                  + ": not read: "
                  + what
                  + ", the first at line "
                  + firstStray
                  + ". Check that none is one in another format.");
    }
  }

  /** The extended format gives its times in UTC. */
  private static Optional<LoggedRequest> extended(List<String> fields, String line) {
    List<String> cells = WORDS.splitToList(line);
    if (cells.size() < fields.size()) {
      return Optional.empty();
    }
    String stem = field(fields, cells, "cs-uri-stem");
    return Optional.of(
        new LoggedRequest(
            field(fields, cells, "date") + "T" + field(fields, cells, "time") + "Z",
            field(fields, cells, "cs-method"),
            stem.isEmpty() ? field(fields, cells, "cs-uri") : stem,
            field(fields, cells, "sc-status")));
  }

  private static String field(List<String> fields, List<String> cells, String name) {
    return fields.contains(name) ? cells.get(fields.indexOf(name)) : "";
  }
}
