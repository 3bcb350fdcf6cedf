package dev.headroom.iptv.internal.cli;

import dev.headroom.frontend.input.InputException;
import dev.headroom.iptv.model.Workload;
import java.time.Duration;
import picocli.CommandLine.Option;

/** The options that describe a made-up day. */
final class DayFlags {
  private static final Workload PAPER = Workload.defaults();

  @Option(
      names = "--vod-peak",
      paramLabel = "N",
      description = "A made-up day's most videos on demand at once. Default: 11686.")
  private int viewingPeak = PAPER.viewingPeak();

  @Option(
      names = "--icc-peak",
      paramLabel = "N",
      description = "A made-up day's most streams of channel changes at once. Default: 24942.")
  private int changePeak = PAPER.changePeak();

  @Option(
      names = "--burst-every",
      paramLabel = "30min",
      description = "The time between bursts. The paper's policy is told it. Default: 30min.")
  private Duration burstEvery = Duration.ofSeconds(PAPER.burstEvery());

  @Option(
      names = "--burst-offset",
      paramLabel = "0s",
      description =
          "When a burst begins, after midnight. The paper's policy is told it. Default: 0s.")
  private Duration burstOffset = Duration.ofSeconds(PAPER.burstOffset());

  @Option(
      names = "--burst-length",
      paramLabel = "1min",
      description = "How long a made-up day's bursts last. Default: 1min.")
  private Duration burstLength = Duration.ofSeconds(PAPER.burstLength());

  @Option(
      names = "--burst-jitter",
      paramLabel = "0s",
      description = "A made-up day's bursts come up to this much early or late. Default: 0s.")
  private Duration burstJitter = Duration.ofSeconds(PAPER.burstJitter());

  Workload day(long seed) {
    return new Workload(
        viewingPeak,
        changePeak,
        burstEvery(),
        burstOffset(),
        seconds("--burst-length", burstLength),
        seconds("--burst-jitter", burstJitter),
        seed);
  }

  /** Returns whether an option was given that only a made-up day can use. */
  boolean shapesDay() {
    return viewingPeak != PAPER.viewingPeak()
        || changePeak != PAPER.changePeak()
        || burstLength.toSeconds() != PAPER.burstLength()
        || !burstJitter.isZero();
  }

  int burstEvery() {
    return seconds("--burst-every", burstEvery);
  }

  int burstOffset() {
    return seconds("--burst-offset", burstOffset);
  }

  static int seconds(String option, Duration duration) {
    if (duration.toNanosPart() != 0 || duration.toSeconds() > Integer.MAX_VALUE) {
      throw new InputException(option + ": give a whole number of seconds, of less than 68 years.");
    }
    return (int) duration.toSeconds();
  }
}
