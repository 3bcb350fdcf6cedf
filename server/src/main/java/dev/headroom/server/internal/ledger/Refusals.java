package dev.headroom.server.internal.ledger;

import dev.headroom.server.internal.http.Problem;
import java.util.regex.Pattern;

/** Words the readers' messages for the client of a controller, which has no reading options. */
final class Refusals {
  private static final Pattern OR_AN_OPTION = Pattern.compile(",? or give --.*");

  private Refusals() {}

  static Problem of(String message) {
    return Problem.ofInput(withoutOptions(message));
  }

  static String withoutOptions(String message) {
    return OR_AN_OPTION.matcher(message).replaceAll(".");
  }
}
