package dev.headroom.iptv.internal.cli;

import dev.headroom.frontend.input.InputException;
import dev.headroom.frontend.internal.Stored;
import dev.headroom.frontend.internal.display.Words;
import dev.headroom.frontend.value.BadValue;
import dev.headroom.frontend.value.Durations;
import dev.headroom.frontend.value.Numbers;
import dev.headroom.iptv.model.ServerRate;
import dev.headroom.iptv.model.ServerTerms;
import dev.headroom.iptv.model.Timeline;
import java.time.Duration;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** The options that say how servers work and start. They mean the same in every verb. */
public final class ServerFlags {
  @Option(
      names = "--server-rate",
      paramLabel = "RATE",
      description = "What one server does, as in 0.5/s, 90/min or 2.5/slot. Default: 1/slot.")
  @Stored("server_rate")
  private @Nullable String rate;

  @Option(
      names = "--start-lag",
      paramLabel = "TIME",
      description = "How long a server is paid before it is ready: a duration, or slots.")
  @Stored("start_lag")
  private @Nullable String startLag;

  @Option(
      names = "--running",
      paramLabel = "N",
      description = "How many servers are ready before the first slot.")
  @Stored("running")
  private @Nullable Long running;

  @Option(
      names = "--step",
      paramLabel = "TIME",
      description = "How often the number of servers may change: a duration, or slots.")
  @Stored("step")
  private @Nullable String step;

  ServerFlags() {}

  /** Returns the flags for the options of a served controller, any of which may be absent. */
  public static ServerFlags of(Function<String, Optional<String>> option) {
    ServerFlags flags = new ServerFlags();
    flags.rate = option.apply("server-rate").orElse(null);
    flags.startLag = option.apply("start-lag").orElse(null);
    flags.step = option.apply("step").orElse(null);
    return flags;
  }

  /** Returns the terms in slots of this timeline. A duration is rounded up, with a warning. */
  public ServerTerms terms(Timeline timeline, Consumer<String> warn) {
    ServerTerms terms = ServerTerms.defaults().withRunning(running == null ? 0 : running);
    if (rate != null) {
      terms = terms.withRate(rate(rate, timeline));
    }
    if (startLag != null) {
      terms = terms.withStartLag(slots("--start-lag", startLag, timeline, warn));
    }
    return step == null ? terms : terms.withStep(slots("--step", step, timeline, warn));
  }

  boolean namesRunning() {
    return running != null;
  }

  boolean namesStep() {
    return step != null;
  }

  private static ServerRate rate(String text, Timeline timeline) {
    String[] parts = text.split("/", -1);
    if (parts.length != 2 || parts[1].isBlank()) {
      throw new InputException(
          "--server-rate '" + text + "' is not a rate. Write it like 0.5/s, 90/min or 2.5/slot.");
    }
    double requests =
        read("--server-rate", parts[0], () -> Numbers.parse(parts[0].strip(), Numbers.PLAIN));
    String per = parts[1].strip();
    if (per.equalsIgnoreCase("slot")) {
      return ServerRate.of(requests, Duration.ofSeconds(1), Duration.ofSeconds(1));
    }
    String period = Character.isLetter(per.charAt(0)) ? "1" + per : per;
    return ServerRate.of(
        requests,
        read("--server-rate", per, () -> Durations.parse(period)),
        slotLength("--server-rate", text, timeline));
  }

  private static int slots(String name, String text, Timeline timeline, Consumer<String> warn) {
    if (text.matches("\\d{1,9}")) {
      return Integer.parseInt(text);
    }
    Duration time = read(name, text, () -> Durations.parse(text));
    if (time.isZero()) {
      return 0;
    }
    Duration slot = slotLength(name, text, timeline);
    long slots = time.dividedBy(slot);
    if (!slot.multipliedBy(slots).equals(time)) {
      slots++;
      warn.accept(
          String.format(
              "%s %s is rounded up to %s of %s. A shorter --slot comes closer.",
              name, text, Words.count(slots, "slot"), Words.duration(slot.toNanos() / 1e9)));
    }
    if (slots > Integer.MAX_VALUE) {
      throw new InputException(name + " " + text + " is too many slots. Give a shorter time.");
    }
    return (int) slots;
  }

  private static Duration slotLength(String name, String text, Timeline timeline) {
    return timeline
        .slotLength()
        .orElseThrow(
            () ->
                new InputException(
                    name + " " + text + " needs the length of a slot. Give it, as in --slot 1s."));
  }

  private static <T> T read(String name, String text, Supplier<T> parser) {
    try {
      return parser.get();
    } catch (BadValue e) {
      throw new InputException(name + ": " + e.about(text));
    }
  }
}
