package dev.headroom.benchmarks.iptv;

import dev.headroom.iptv.model.Counts;
import dev.headroom.iptv.model.SessionLog;
import dev.headroom.iptv.model.Viewing;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.SplittableRandom;
import java.util.function.IntSupplier;

/** Kinds of day that are unlike the paper's. Sizes, times and lengths are drawn for each day. */
enum DayShape {
  /** A crowd starts one film within a second to a quarter of an hour, over a thin background. */
  PREMIERE,
  /** Crowds of unequal size start on the hour, and leave before the next. */
  LECTURES,
  /** Viewers come at a steady rate for hours. */
  FLAT,
  /** Viewers come in one bell-shaped wave. */
  ONE_CREST,
  /** Viewers come in two waves, of which either may be the higher. */
  TWO_CRESTS,
  /** Viewers come ever faster, until the log is cut off. */
  RAMP,
  /** One wave of clips that are shorter than a buffer. */
  CLIPS,
  /** One wave, with bursts of channel changes at random times and of random height. */
  STRAY_BURSTS,
  /** One wave on each of three days. */
  THREE_DAYS;

  private static final int MINUTE = 60;
  private static final int HOUR = 3600;
  private static final int DAY = 86_400;

  String label() {
    return name().toLowerCase(Locale.ROOT).replace('_', ' ');
  }

  /** Returns the day of this shape that the seed stands for. */
  SessionLog draw(long seed) {
    Day day = new Day(new SplittableRandom(seed * values().length + name().hashCode()));
    switch (this) {
      case PREMIERE -> day.premiere();
      case LECTURES -> day.lectures();
      case FLAT -> day.flat();
      case ONE_CREST -> day.crest(DAY / 2);
      case TWO_CRESTS -> day.crest(DAY / 2).crest(DAY / 2 + day.between(3 * HOUR, 9 * HOUR));
      case RAMP -> day.ramp();
      case CLIPS -> day.clips().crest(DAY / 2);
      case STRAY_BURSTS -> day.crest(DAY / 2).bursts();
      case THREE_DAYS -> day.crest(DAY / 2).crest(3 * DAY / 2).crest(5 * DAY / 2);
    }
    return SessionLog.of(day.viewings, Counts.of(day.changes));
  }

  /** A day that is being drawn. */
  private static final class Day {
    private final SplittableRandom random;
    private final List<Viewing> viewings = new ArrayList<>();
    private long[] changes = {};

    /** About how many watch at once, at the busiest time. */
    private final int crowd;

    private int medianLength;

    Day(SplittableRandom random) {
      this.random = random;
      crowd = (int) StrictMath.pow(10, random.nextDouble(1.5, 3.3));
      medianLength = between(10 * MINUTE, 100 * MINUTE);
    }

    int between(int least, int most) {
      return random.nextInt(least, most + 1);
    }

    void premiere() {
      int film = between(HOUR, 3 * HOUR);
      int doors = (int) StrictMath.pow(15 * MINUTE, random.nextDouble());
      int opening = between(0, 2 * HOUR);
      add(crowd, () -> opening + between(0, doors), () -> film);
      add(between(0, crowd / 4), () -> between(0, 5 * HOUR), this::length);
    }

    void lectures() {
      int lecture = between(40 * MINUTE, 55 * MINUTE);
      int doors = between(0, 5 * MINUTE);
      for (int hour = between(1, 8); hour >= 0; hour--) {
        int opening = hour * HOUR;
        add(between(crowd / 2, crowd), () -> opening + between(0, doors), () -> lecture);
      }
    }

    void flat() {
      int seconds = between(4 * HOUR, DAY);
      add(crowd * seconds / medianLength, () -> between(0, seconds), this::length);
    }

    void ramp() {
      int seconds = between(2 * HOUR, 12 * HOUR);
      add(
          crowd * seconds / medianLength / 2,
          () -> (int) (seconds * Math.sqrt(random.nextDouble())),
          this::length);
    }

    Day clips() {
      medianLength = between(MINUTE, 5 * MINUTE);
      return this;
    }

    Day crest(int centre) {
      int width = between(HOUR / 2, 3 * HOUR);
      add(
          (int) (random.nextDouble(1.5, 2.5) * crowd * width / medianLength),
          () -> Math.max(0, centre + (int) (width * random.nextGaussian())),
          this::length);
      return this;
    }

    void bursts() {
      changes = new long[DAY];
      for (int left = between(1, 40); left > 0; left--) {
        int start = between(0, DAY - 2 * MINUTE);
        int seconds = between(15, 2 * MINUTE);
        int perSecond = between(1, crowd / 15);
        for (int second = start; second < start + seconds; second++) {
          changes[second] += perSecond;
        }
      }
    }

    private int length() {
      return (int) Math.ceil(medianLength * StrictMath.exp(0.5 * random.nextGaussian()));
    }

    private void add(int count, IntSupplier start, IntSupplier length) {
      for (int added = 0; added < count; added++) {
        viewings.add(new Viewing(start.getAsInt(), length.getAsInt()));
      }
    }
  }
}
