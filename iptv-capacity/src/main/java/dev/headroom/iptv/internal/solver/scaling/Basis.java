package dev.headroom.iptv.internal.solver.scaling;

/** What a rule sizes the fleet by, before its margin. */
enum Basis {
  FORECAST("the forecast"),
  VOLATILITY("the forecast and its latest errors"),
  STEADY("the long-run mean"),
  RECENT_PEAK("the recent peak"),
  HOURLY_HIGHEST("the highest surge at this minute of the hour"),
  HOURLY_REPEATED("repeated surges at this minute of the hour"),
  HOURLY_FREQUENT("frequent surges at this minute of the hour"),
  DAILY_HIGHEST("the highest surge at this time of day"),
  DAILY_REPEATED("repeated surges at this time of day");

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
