package dev.headroom.iptv.io.internal.log;

import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** The access logs whose lines describe themselves. Each pattern names the same four groups. */
enum LogFormat {
  /** The common and combined formats of Apache and nginx, also after a host, and S3's log. */
  COMMON(
      "[^\\[\"]*\\[(?<time>\\d\\d/\\w{3}/\\d{4}(?::\\d\\d){3} [+-]\\d{4}|\\d{4}-\\d\\d-\\d\\dT[^\\]]+)][^\"]*"
          + LogFormat.REQUEST
          + " +(?<status>\\d{1,3}|-)"),

  /** HAProxy's HTTP log, whose times are local. */
  HAPROXY(
      ".*?:\\d+ \\[(?<time>\\d\\d/\\w{3}/\\d{4}(?::\\d\\d){3}\\.\\d+)] \\S+ \\S+ \\S+ (?<status>-?\\d+) [^\"]*"
          + LogFormat.REQUEST),

  /** AWS's application and classic load balancers. */
  LOAD_BALANCER(
      "(?:\\w+ )?(?<time>\\d{4}-\\d\\d-\\d\\dT\\S+Z)(?: \\S+){6} (?<status>\\d+|-) [^\"]*"
          + LogFormat.REQUEST);

  /** The quoted request line, which a client may have left empty or filled with anything. */
  private static final String REQUEST =
      "\"(?<method>[^ \"\\\\]*+) ?(?<target>[^ \"\\\\]*+)(?:[^\"\\\\]++|\\\\.)*+\"";

  private final Pattern line;

  LogFormat(String line) {
    this.line = Pattern.compile(line);
  }

  /** Returns the request on a line, if the line is in this format. */
  Optional<LoggedRequest> parse(String text) {
    Matcher parts = line.matcher(text);
    return parts.lookingAt()
        ? Optional.of(
            new LoggedRequest(
                parts.group("time"),
                parts.group("method"),
                parts.group("target"),
                parts.group("status")))
        : Optional.empty();
  }
}
