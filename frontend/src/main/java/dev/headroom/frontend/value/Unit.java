package dev.headroom.frontend.value;

import static java.util.Objects.requireNonNull;

import java.math.BigDecimal;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/**
 * A unit as people write it.
 *
 * @param symbol its usual spelling
 * @param dimension what it measures
 * @param size how many of the dimension's base unit it holds
 */
public record Unit(String symbol, Dimension dimension, BigDecimal size) {
  private static final String PREFIXES = "kMGTP";
  private static final Map<String, Unit> BY_SPELLING = spellings();
  private static final Pattern BYTE_RATE = Pattern.compile("([kKMGTP]?i?B)(?:/s|ps)");

  /** Returns the unit of this spelling among the dimensions. They are tried in order. */
  public static Optional<Unit> find(String spelling, List<Dimension> dimensions) {
    if (spelling.isEmpty()) {
      return Optional.empty();
    }
    return dimensions.stream().flatMap(dimension -> find(spelling, dimension).stream()).findFirst();
  }

  private static Optional<Unit> find(String spelling, Dimension dimension) {
    if (spelling.equals("m")) {
      return find(dimension == Dimension.TIME ? "min" : "millicores", dimension);
    }
    int prefix = spelling.length() == 1 ? PREFIXES.indexOf(spelling.replace('K', 'k')) : -1;
    if (prefix >= 0 && dimension != Dimension.TIME) {
      String base = dimension == Dimension.COUNT ? "" : dimension.base().symbol;
      return Optional.of(new Unit(spelling + base, dimension, power(1000, prefix + 1)));
    }
    Matcher byteRate = BYTE_RATE.matcher(spelling);
    if (dimension == Dimension.RATE && byteRate.matches()) {
      return find(byteRate.group(1), Dimension.DATA)
          .map(data -> new Unit(spelling, dimension, data.size.multiply(BigDecimal.valueOf(8))));
    }
    return Optional.ofNullable(BY_SPELLING.get(spelling.toLowerCase(Locale.ROOT)))
        .filter(unit -> unit.dimension == dimension);
  }

  private static Map<String, Unit> spellings() {
    Map<String, Unit> units = new HashMap<>();
    for (int n = 0; n <= PREFIXES.length(); n++) {
      String prefix = n == 0 ? "" : PREFIXES.substring(n - 1, n);
      BigDecimal size = power(1000, n);
      add(units, Dimension.DATA, size, prefix + "B", prefix + "byte", prefix + "bytes");
      add(units, Dimension.FREQUENCY, size, prefix + "Hz");
      add(
          units,
          Dimension.RATE,
          size,
          prefix + "bps",
          prefix + "bit/s",
          prefix + "b/s",
          prefix + "bit");
      if (n > 0) {
        String binary = prefix.toUpperCase(Locale.ROOT) + "i";
        add(units, Dimension.DATA, power(1024, n), binary + "B", binary);
      }
    }
    add(units, Dimension.COUNT, BigDecimal.ONE, "cores", "core", "cpu", "cpus", "vcpu", "vcpus");
    add(units, Dimension.COUNT, new BigDecimal("0.001"), "millicores", "millicore", "mcpu");
    addTime(units, "1e-9", "ns", "nanosecond");
    addTime(units, "1e-6", "us", "µs", "μs", "microsecond");
    addTime(units, "1e-3", "ms", "msec", "millisecond");
    addTime(units, "1", "s", "sec", "second");
    addTime(units, "60", "min", "minute");
    addTime(units, "3600", "h", "hr", "hour");
    addTime(units, "86400", "d", "day");
    addTime(units, "604800", "w", "wk", "week");
    return Map.copyOf(units);
  }

  private static void addTime(Map<String, Unit> units, String seconds, String... spellings) {
    add(units, Dimension.TIME, new BigDecimal(seconds), spellings);
    for (String spelling : spellings) {
      if (spelling.length() > 1 && !spelling.endsWith("s")) {
        units.put(spelling + "s", requireNonNull(units.get(spelling)));
      }
    }
  }

  private static void add(
      Map<String, Unit> units, Dimension dimension, BigDecimal size, String... spellings) {
    Unit unit = new Unit(spellings[0], dimension, size);
    for (String spelling : spellings) {
      units.put(spelling.toLowerCase(Locale.ROOT), unit);
    }
  }

  private static BigDecimal power(int base, int exponent) {
    return BigDecimal.valueOf(base).pow(exponent);
  }
}
