package dev.headroom.frontend.table;

import com.google.common.base.CharMatcher;
import java.text.Normalizer;

/** What happens to text on its way into and out of a cell. */
final class CellText {
  private static final CharMatcher PADDING =
      CharMatcher.whitespace().or(CharMatcher.anyOf("\uFEFF\u200B\u001A")).precomputed();
  private static final String FORMULA_STARTS = "=+-@\t\r";
  private static final char FIRST_COMBINING_MARK = '\u0300';

  private CellText() {}

  /** Trims, composes accents, and undoes what keeps a spreadsheet from computing the text. */
  static String clean(String raw) {
    if (isPlain(raw)) {
      return raw;
    }
    String text = PADDING.trimFrom(raw);
    if (text.isEmpty()) {
      return text;
    }
    if (text.charAt(0) == '\'' && looksLikeFormula(text)) {
      text = text.substring(1);
    } else if (text.length() > 2
        && text.startsWith("=\"")
        && text.indexOf('"', 2) == text.length() - 1) {
      text = text.substring(2, text.length() - 1);
    }
    for (int i = 0; i < text.length(); i++) {
      if (text.charAt(i) >= FIRST_COMBINING_MARK) {
        return Normalizer.normalize(text, Normalizer.Form.NFC);
      }
    }
    return text;
  }

  /** Tells quickly that there is nothing to clean, as in nearly all cells. */
  private static boolean isPlain(String text) {
    for (int i = 0; i < text.length(); i++) {
      char next = text.charAt(i);
      if (next <= ' ' || next > '~' || next == '\'' || next == '=') {
        return false;
      }
    }
    return true;
  }

  /** Puts an apostrophe before text that a spreadsheet would take for a formula. */
  static String guard(String text) {
    return looksLikeFormula(text) ? "'" + text : text;
  }

  /** Returns whether all cells are empty. */
  static boolean blank(String[] cells) {
    for (String cell : cells) {
      if (!cell.isEmpty()) {
        return false;
      }
    }
    return true;
  }

  /** Skips apostrophes, so that a name which begins with one also reads back unchanged. */
  private static boolean looksLikeFormula(String text) {
    int start = 0;
    while (start < text.length() && text.charAt(start) == '\'') {
      start++;
    }
    return start < text.length() && FORMULA_STARTS.indexOf(text.charAt(start)) >= 0;
  }
}
