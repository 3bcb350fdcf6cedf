package dev.headroom.iptv.internal.solver.scaling;

/** What a rule sizes the fleet by, before its margin. */
enum Basis {
  BACKLOG("the backlog alone"),
  FORECAST("the forecast"),
  VOLATILITY("the forecast and its latest errors"),
  STEADY("the long-run mean"),
  LATEST_PEAK("the latest peak"),
  RECENT_PEAK("a recent peak"),
  LASTING_PEAK("a peak that fades slowly"),
  HOURLY_SURGES("repeated surges at this point of the hour"),
  HOURLY_HIGHEST_JUMP("the highest jump at this point of the hour"),
  HOURLY_REPEATED_JUMPS("repeated jumps at this point of the hour"),
  HOURLY_FREQUENT_JUMPS("frequent jumps at this point of the hour"),
  DAILY_HIGHEST_SURGE("the highest surge at this time of day"),
  DAILY_SURGES("repeated surges at this time of day");

  private final String words;

  Basis(String words) {
    this.words = words;
  }

  /** Returns its place in arrays. Saved states rely on it, so a new order needs a new format. */
  @SuppressWarnings("EnumOrdinal")
  int index() {
    return ordinal();
  }

  String words() {
    return words;
  }
}
