package dev.headroom.frontend.report;

import java.io.IOException;
import java.util.HashMap;
import java.util.Map;

/** Writes a text in full the first time, and from then on as its number in order of appearance. */
final class Dictionary {
  private final Map<String, Integer> numbers = new HashMap<>();

  void write(Json json, String text) throws IOException {
    Integer number = numbers.putIfAbsent(text, numbers.size());
    if (number == null) {
      json.value(text);
    } else {
      json.value(number);
    }
  }
}
