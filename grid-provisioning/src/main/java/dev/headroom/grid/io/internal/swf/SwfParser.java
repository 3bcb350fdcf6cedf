package dev.headroom.grid.io.internal.swf;

import com.google.common.base.CharMatcher;
import com.google.common.base.Splitter;
import dev.headroom.frontend.input.InputException;
import dev.headroom.frontend.input.InputFile;
import dev.headroom.frontend.input.Inputs;
import dev.headroom.frontend.input.Problems;
import dev.headroom.frontend.internal.reading.Ledger;
import dev.headroom.frontend.value.BadValue;
import dev.headroom.frontend.value.Cells;
import dev.headroom.frontend.value.Numbers;
import dev.headroom.grid.io.internal.log.Log;
import dev.headroom.grid.io.internal.log.LoggedJob;
import dev.headroom.grid.io.internal.log.Skipped;
import dev.headroom.grid.model.Amount;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.Set;
import java.util.function.UnaryOperator;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/**
 * Parses the Standard Workload Format, version 2.2: comments after a semicolon, and lines of 18
 * numbers. A job that was preempted has a line for each piece, a line for the whole, or both.
 */
public final class SwfParser {
  private static final Logger LOG = LoggerFactory.getLogger(SwfParser.class);

  private static final Splitter FIELDS = Splitter.on(CharMatcher.whitespace()).omitEmptyStrings();
  private static final Pattern SIZE =
      Pattern.compile("(?i);\\s*(MaxProcs|MaxNodes)\\s*:\\s*(\\d{1,9})\\b.*");
  private static final Pattern ONLY_PIECES =
      Pattern.compile("(?i);\\s*Preemption\\s*:\\s*Yes\\b.*");
  private static final int FIELD_COUNT = 18;
  private static final int MOST_JOBS = 20_000_000;
  private static final List<String> FIELD_NAMES =
      List.of(
          "job number",
          "submit time",
          "wait time",
          "run time",
          "allocated processors",
          "CPU time",
          "memory",
          "requested processors",
          "requested time",
          "requested memory",
          "status");
  private static final int NUMBER = 0;
  private static final int SUBMITTED = 1;
  private static final int RUN_TIME = 3;
  private static final int ALLOCATED = 4;
  private static final int REQUESTED = 7;
  private static final int REQUESTED_TIME = 8;
  private static final int STATUS = 10;
  private static final int USER = 11;

  private final InputFile file;
  private final Inputs inputs;
  private final Problems problems = new Problems();
  private final Map<String, List<SwfLine>> linesByJob = new LinkedHashMap<>();
  private final Map<String, Double> header = new HashMap<>();
  private final Set<Integer> unreadableFields = new HashSet<>();

  /** Whether the header says that a preempted job has no line for the whole. */
  private boolean onlyPieces;

  public SwfParser(InputFile file, Inputs inputs) {
    this.file = file;
    this.inputs = inputs;
  }

  public Log parse() {
    file.forEachLine(this::parseLine);
    List<LoggedJob> jobs = new ArrayList<>();
    Skipped skipped = new Skipped();
    linesByJob.forEach(
        (number, lines) -> {
          SwfLine job = whole(number, lines);
          if (job.submit() < 0) {
            skipped.add("without submit time", job.line());
          } else if (job.submit() + job.runTime() <= job.submit()) {
            skipped.add("without run time", job.line());
          } else if (job.allocated() <= 0) {
            skipped.add("without processors", job.line());
          } else {
            jobs.add(logged("job" + number, job));
          }
        });
    problems.throwIfAny();
    if (jobs.isEmpty()) {
      throw new InputException(
          file.path()
              + ": no job has a run time and processors. Give a log in the Standard Workload Format.");
    }
    skipped.report(file.path().toString(), inputs);
    Ledger.of(file).read("jobs", file.path(), linesByJob.size());
    LOG.debug("read {} jobs from {}", jobs.size(), file.path());
    double largest = jobs.stream().mapToDouble(job -> job.held().size().total()).max().orElse(0);
    double machine = header.getOrDefault("maxprocs", header.getOrDefault("maxnodes", largest));
    return new Log(jobs, OptionalDouble.of(machine), Optional.empty(), Amount.PLAIN, Set.of());
  }

  /** Returns the line that sums a job up, or else makes one of its pieces. */
  private SwfLine whole(String number, List<SwfLine> lines) {
    List<SwfLine> pieces = new ArrayList<>();
    List<SwfLine> summaries = new ArrayList<>();
    boolean continued = false;
    for (SwfLine line : lines) {
      // Some logs give the last piece the status of a whole job, such as 5 for a cancelled one.
      if (line.isPiece() || (continued && (onlyPieces || line.submit() < 0))) {
        pieces.add(line);
      } else {
        summaries.add(line);
      }
      continued = line.isContinued();
    }
    List<SwfLine> ran =
        summaries.stream()
            .filter(line -> line.submit() >= 0 && line.runTime() > 0 && line.allocated() > 0)
            .toList();
    if (ran.size() > 1) {
      reject(
          ran.get(1).line(), "the job number " + number + " occurs twice. Give each job its own.");
    }
    return !ran.isEmpty()
        ? ran.get(0)
        : pieces.isEmpty() ? summaries.get(0) : SwfLine.joined(pieces);
  }

  private static LoggedJob logged(String name, SwfLine job) {
    return new LoggedJob(
        name,
        new LoggedJob.Held(
            Amount.of(job.allocated()),
            job.submit(),
            job.submit() + job.runTime(),
            UnaryOperator.identity()),
        new LoggedJob.Asked(
            Amount.of(job.requested()),
            job.submit(),
            job.runTime(),
            job.requestedTime(),
            job.user()));
  }

  private void parseLine(long line, String text) {
    int comment = text.indexOf(';');
    List<String> fields =
        FIELDS.limit(FIELD_COUNT + 1).splitToList(comment < 0 ? text : text.substring(0, comment));
    if (fields.isEmpty()) {
      Matcher size = SIZE.matcher(text.strip());
      if (size.matches() && Double.parseDouble(size.group(2)) > 0) {
        header.put(size.group(1).toLowerCase(Locale.ROOT), Double.parseDouble(size.group(2)));
      }
      onlyPieces |= ONLY_PIECES.matcher(text.strip()).matches();
    } else if (fields.size() != FIELD_COUNT) {
      reject(
          line,
          "a job has "
              + FIELD_COUNT
              + " fields, but this line has "
              + (fields.size() > FIELD_COUNT ? "more" : fields.size())
              + ". Write -1 for unknown ones, and begin comments with a semicolon.");
    } else if (linesByJob.size() == MOST_JOBS) {
      throw file.error(line, "there are more than " + MOST_JOBS + " jobs. Split the log.");
    } else {
      parseJob(line, fields);
    }
  }

  private void parseJob(long line, List<String> fields) {
    int errors = problems.count();
    double number = field(line, fields, NUMBER);
    double submitted = field(line, fields, SUBMITTED);
    double runTime = field(line, fields, RUN_TIME);
    double allocated = field(line, fields, ALLOCATED);
    double requested =
        allocated > 0 ? fieldOrUnknown(line, fields, REQUESTED) : field(line, fields, REQUESTED);
    if (problems.count() > errors) {
      return;
    }
    String user = fields.get(USER);
    linesByJob
        .computeIfAbsent(Cells.text(number), key -> new ArrayList<>(1))
        .add(
            new SwfLine(
                line,
                submitted,
                runTime,
                allocated > 0 ? allocated : requested,
                requested > 0 ? requested : allocated,
                fieldOrUnknown(line, fields, REQUESTED_TIME),
                fieldOrUnknown(line, fields, STATUS),
                user.startsWith("-") ? "" : user));
  }

  private double field(long line, List<String> fields, int index) {
    try {
      return number(fields.get(index));
    } catch (BadValue e) {
      reject(line, about(fields, index, e));
      return -1;
    }
  }

  /** Reads a field that a job can do without, and warns of the first bad value in it. */
  private double fieldOrUnknown(long line, List<String> fields, int index) {
    try {
      return number(fields.get(index));
    } catch (BadValue e) {
      if (unreadableFields.add(index)) {
        inputs.warn(
            file.path()
                + ", line "
                + line
                + ": "
                + about(fields, index, e)
                + " Such values are read as unknown.");
      }
      return -1;
    }
  }

  private static double number(String text) {
    double value = Numbers.parse(text, Numbers.PLAIN);
    if ((value < 0 && value != -1) || value > 0x1p53) {
      throw new BadValue("is out of range. Give 0 or more, or -1 for unknown.");
    }
    return value;
  }

  private static String about(List<String> fields, int index, BadValue problem) {
    return "field "
        + (index + 1)
        + " ("
        + FIELD_NAMES.get(index)
        + "): "
        + problem.about(fields.get(index));
  }

  private void reject(long line, String problem) {
    problems.add(file.path() + ", line " + line + ": " + problem);
  }
}
