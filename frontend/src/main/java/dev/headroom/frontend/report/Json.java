package dev.headroom.frontend.report;

import java.io.IOException;
import java.io.Writer;
import java.util.Collection;

/**
 * Streams JSON that is safe inside a script element, and counts its bytes against an allowance.
 * Numbers are rounded to what a picture can show, and what is not finite becomes null.
 */
final class Json {
  private static final int BUFFER_CHARS = 1 << 15;
  private static final double LARGEST_EXACT = 0x1p53;
  private static final double THOUSAND = 1000;
  private static final int ESCAPE_BYTES = 6;
  private static final String HEX = "0123456789abcdef";

  private final Writer out;
  private final long allowance;
  private final StringBuilder buffer = new StringBuilder();
  private long bytesBesideBuffer;
  private boolean needsComma;

  Json(Writer out, long allowance) {
    this.out = out;
    this.allowance = allowance;
  }

  /** Returns the most bytes that a text of this length takes, with its quotes and comma. */
  static long mostBytes(int length) {
    return (long) ESCAPE_BYTES * (Math.min(length, Text.LONGEST) + 1);
  }

  /** Returns the bytes written, in UTF-8. */
  long bytes() {
    return bytesBesideBuffer + buffer.length();
  }

  /** Returns the bytes left of the allowance. */
  long room() {
    return allowance - bytes();
  }

  Json beginObject() throws IOException {
    return begin('{');
  }

  Json endObject() {
    return end('}');
  }

  Json beginArray() throws IOException {
    return begin('[');
  }

  Json endArray() {
    return end(']');
  }

  Json name(String name) throws IOException {
    value(name);
    buffer.append(':');
    needsComma = false;
    return this;
  }

  Json put(String name, String text) throws IOException {
    return name(name).value(text);
  }

  Json put(String name, double number) throws IOException {
    return name(name).value(number);
  }

  Json put(String name, boolean flag) throws IOException {
    name(name).separate();
    buffer.append(flag);
    return this;
  }

  Json put(String name, Collection<String> texts) throws IOException {
    name(name).beginArray();
    for (String text : texts) {
      value(text);
    }
    return endArray();
  }

  /** Writes the numbers at the given indexes. */
  Json put(String name, double[] numbers, int[] indexes) throws IOException {
    name(name).beginArray();
    for (int index : indexes) {
      value(numbers[index]);
    }
    return endArray();
  }

  Json value(double number) throws IOException {
    separate();
    double magnitude = Math.abs(number);
    if (!Double.isFinite(number)) {
      buffer.append("null");
    } else if (magnitude >= LARGEST_EXACT) {
      buffer.append(number);
    } else if (number == Math.rint(number)) {
      buffer.append((long) number);
    } else if (magnitude >= THOUSAND) {
      buffer.append(Math.rint(number * THOUSAND) / THOUSAND);
    } else {
      buffer.append((float) number);
    }
    return this;
  }

  /** Writes all digits, for a share that rounding could make whole. */
  Json exactValue(double number) throws IOException {
    separate();
    buffer.append(Double.isFinite(number) ? Double.toString(number) : "null");
    return this;
  }

  Json value(String text) throws IOException {
    separate();
    String clipped = Text.clip(text);
    buffer.append('"');
    for (int i = 0; i < clipped.length(); i++) {
      append(clipped.charAt(i));
    }
    buffer.append('"');
    return this;
  }

  void flush() throws IOException {
    out.append(buffer);
    bytesBesideBuffer += buffer.length();
    buffer.setLength(0);
  }

  private void append(char letter) {
    if (letter == '"' || letter == '\\') {
      buffer.append('\\').append(letter);
    } else if (letter < ' ' || letter == '<' || Character.isSurrogate(letter)) {
      buffer.append("\\u");
      for (int shift = 12; shift >= 0; shift -= 4) {
        buffer.append(HEX.charAt((letter >> shift) & 0xf));
      }
    } else {
      buffer.append(letter);
      bytesBesideBuffer += letter < 0x80 ? 0 : letter < 0x800 ? 1 : 2;
    }
  }

  private Json begin(char bracket) throws IOException {
    separate();
    buffer.append(bracket);
    needsComma = false;
    return this;
  }

  private Json end(char bracket) {
    buffer.append(bracket);
    needsComma = true;
    return this;
  }

  private void separate() throws IOException {
    if (buffer.length() >= BUFFER_CHARS) {
      flush();
    }
    if (needsComma) {
      buffer.append(',');
    }
    needsComma = true;
  }
}
