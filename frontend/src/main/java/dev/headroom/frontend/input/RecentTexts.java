package dev.headroom.frontend.input;

import org.jspecify.annotations.Nullable;

/**
 * Makes strings, and hands out the same one again when it was made a short while ago. Most cells of
 * a large table repeat, and making each anew costs more than parsing it.
 */
public final class RecentTexts {
  private static final int SLOTS = 1 << 13;
  private static final int LONGEST = 32;

  private final @Nullable String[] slots = new String[SLOTS];

  /** Starts with none. */
  public RecentTexts() {}

  /** Returns these characters as a string. */
  public String of(char[] characters, int offset, int length) {
    if (length > LONGEST) {
      return new String(characters, offset, length);
    }
    int hash = 0;
    for (int i = 0; i < length; i++) {
      hash = 31 * hash + characters[offset + i];
    }
    int slot = (hash ^ hash >>> 13) & (SLOTS - 1);
    String recent = slots[slot];
    if (recent == null || !spells(recent, characters, offset, length)) {
      recent = new String(characters, offset, length);
      slots[slot] = recent;
    }
    return recent;
  }

  private static boolean spells(String text, char[] characters, int offset, int length) {
    if (text.length() != length) {
      return false;
    }
    for (int i = length - 1; i >= 0; i--) {
      if (text.charAt(i) != characters[offset + i]) {
        return false;
      }
    }
    return true;
  }
}
