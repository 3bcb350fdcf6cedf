package dev.headroom.server.internal;

import dev.headroom.frontend.input.InputException;
import dev.headroom.frontend.value.Dimension;
import dev.headroom.frontend.value.Durations;
import dev.headroom.frontend.value.Quantity;
import dev.headroom.frontend.value.Unit;
import dev.headroom.server.internal.ledger.Limits;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine;
import picocli.CommandLine.Option;
import picocli.CommandLine.TypeConversionException;

/** The options of {@code serve}. */
public final class Settings {
  private static final long MIB = 1 << 20;

  /** Less than this is not enough for Java to start and read a small scenario. */
  private static final long LEAST_JOB_MEMORY = 128 * MIB;

  @Option(names = "--port", paramLabel = "N", description = "0 takes a free one. Default: 8080.")
  private int port = 8080;

  @Option(
      names = "--host",
      paramLabel = "ADDRESS",
      description = "Listen here. Any but loopback needs HEADROOM_TOKEN. Default: 127.0.0.1.")
  private String host = "127.0.0.1";

  @Option(
      names = "--allow-host",
      paramLabel = "NAME",
      split = ",",
      description =
          "A name under which clients reach the server, as through a proxy. Needs HEADROOM_TOKEN.")
  private List<String> allowedHosts = new ArrayList<>();

  @Option(
      names = "--data",
      paramLabel = "DIR",
      description = "Keep jobs and controllers here. Default: headroom-data.")
  private Path data = Path.of("headroom-data");

  @Option(
      names = "--max-body",
      paramLabel = "SIZE",
      converter = Size.class,
      description = "The largest request. Default: 64MiB.")
  private long maxBody = 64 * MIB;

  @Option(
      names = "--max-queue",
      paramLabel = "N",
      description = "The jobs that may wait. Default: 100.")
  private int maxQueue = 100;

  @Option(
      names = "--workers",
      paramLabel = "N",
      description = "The jobs that run at once. Default: 2.")
  private int workers = 2;

  @Option(
      names = "--job-memory",
      paramLabel = "SIZE",
      converter = Size.class,
      description = "The memory of one job. Default: 2GiB.")
  private long jobMemory = 2048 * MIB;

  @Option(
      names = "--job-time",
      paramLabel = "TIME",
      description = "A job that runs longer is ended. Default: 1h.")
  private Duration jobTime = Duration.ofHours(1);

  @Option(
      names = "--keep-jobs",
      paramLabel = "TIME",
      description = "A job is removed this long after its end. Default: 7d.")
  private Duration keepJobs = Duration.ofDays(7);

  @Option(
      names = "--max-controllers",
      paramLabel = "N",
      description = "The live controllers that there may be. Default: 100.")
  private int maxControllers = 100;

  @Option(
      names = "--max-entries",
      paramLabel = "N",
      description = "The things that one controller may hold. Default: 200000.")
  private int maxEntries = 200_000;

  @Option(
      names = "--keep-decisions",
      paramLabel = "TIME",
      description = "A decision and its key are kept this long. Default: 7d.")
  private Duration keepDecisions = Duration.ofDays(7);

  private Optional<String> token = Optional.empty();

  /** Reads a number of bytes, such as 64MiB. */
  static final class Size implements CommandLine.ITypeConverter<Long> {
    @Override
    public Long convert(String text) {
      try {
        Quantity size = Quantity.split(text);
        Unit unit = Unit.find(size.unit(), List.of(Dimension.DATA)).orElseThrow();
        return (long) (Double.parseDouble(size.number()) * unit.size().doubleValue());
      } catch (RuntimeException e) {
        throw new TypeConversionException(
            InputException.quote(text) + " is no size. Give one such as 64MiB or 2GiB.");
      }
    }
  }

  Settings() {}

  /** Returns the settings that these options give, with no token. */
  public static Settings parse(String... options) {
    Settings settings = new Settings();
    new CommandLine(settings)
        .registerConverter(Duration.class, Durations::parse)
        .parseArgs(options);
    return settings;
  }

  /** Sets the token that requests must bring, unless it is blank, and returns these settings. */
  public Settings withToken(@Nullable String secret) {
    token = Optional.ofNullable(secret).map(String::strip).filter(text -> !text.isEmpty());
    return this;
  }

  void validate() {
    require(port >= 0 && port <= 65_535, "--port", "a number from 0 to 65535");
    require(maxBody > 0, "--max-body", "a size above 0");
    require(maxQueue > 0, "--max-queue", "1 or more");
    require(workers > 0, "--workers", "1 or more");
    require(jobMemory >= LEAST_JOB_MEMORY, "--job-memory", "128MiB or more");
    require(!jobTime.isZero(), "--job-time", "a time above 0");
    require(!keepJobs.isZero(), "--keep-jobs", "a time above 0");
    require(maxControllers >= 0, "--max-controllers", "0 or more");
    require(maxEntries > 0, "--max-entries", "1 or more");
    require(!keepDecisions.isZero(), "--keep-decisions", "a time above 0");
  }

  private static void require(boolean sound, String option, String wanted) {
    if (!sound) {
      throw new InputException(option + ": this value cannot work. Give " + wanted + ".");
    }
  }

  int port() {
    return port;
  }

  String host() {
    return host;
  }

  List<String> allowedHosts() {
    return allowedHosts;
  }

  Optional<String> token() {
    return token;
  }

  Limits controllerLimits() {
    return new Limits(maxControllers, maxEntries, keepDecisions, maxBody);
  }

  /** Returns the data folder. */
  public Path data() {
    return data.toAbsolutePath();
  }

  /** Returns the bytes of the largest request. */
  public long maxBody() {
    return maxBody;
  }

  /** Returns how many jobs may wait. */
  public int maxQueue() {
    return maxQueue;
  }

  /** Returns how many jobs run at once. */
  public int workers() {
    return workers;
  }

  /** Returns the bytes of memory that one job may take. */
  public long jobMemory() {
    return jobMemory;
  }

  /** Returns how long one job may run. */
  public Duration jobTime() {
    return jobTime;
  }

  /** Returns how long a job is kept after its end. */
  public Duration keepJobs() {
    return keepJobs;
  }
}
