package dev.headroom.frontend.internal.xlsx;

import com.google.common.base.CharMatcher;
import com.google.common.base.Strings;
import dev.headroom.frontend.value.Dimension;
import dev.headroom.frontend.value.Unit;
import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/**
 * A number format, as far as it changes what a cell means: it makes a number a date or a time,
 * gives it a unit, or makes a name of it, as 000000 and "CHG"0000 do. Rounding, grouping, percent
 * and currency signs only dress an amount, and are left off.
 */
final class CellFormat {
  /** What the format shows. */
  enum Kind {
    NUMBER,
    DATE,
    DATE_AND_TIME,
    TIME
  }

  private static final Pattern LITERALS =
      Pattern.compile("\"[^\"]*\"|\\\\.|[_*].|\\[(?![hms]+])[^]]*]|general");
  private static final Pattern QUOTED_SUFFIX = Pattern.compile("[0#](?:\\\\? )?\" ?([^\"]+)\"$");
  private static final Pattern TOKEN =
      Pattern.compile("(?is)\"[^\"]*\"|[\\\\_*].|\\[[^]]*]|general|.");
  private static final Pattern OF_AN_AMOUNT =
      Pattern.compile("(?s)[.,%/Ee]|\\[[<>=].*|.*\\p{Sc}.*");
  private static final Pattern FIXED_POINT = Pattern.compile("0+\\.(0+)");

  static final CellFormat GENERAL = new CellFormat("General");

  private final String code;
  private final Kind kind;
  private final String unit;
  private final List<List<String>> sections;
  private final boolean spellsNames;
  private final int fixedDecimals;
  private final List<String> aroundText;

  CellFormat(String code) {
    this.code = code;
    kind = kindOf(LITERALS.matcher(code.toLowerCase(Locale.ROOT)).replaceAll(""));
    Matcher suffix = QUOTED_SUFFIX.matcher(code);
    unit = suffix.find() && isUnit(suffix.group(1)) ? " " + suffix.group(1) : "";
    sections = sections(code);
    spellsNames = unit.isEmpty() && spellsNames(sections.get(0));
    Matcher fixed = FIXED_POINT.matcher(code);
    fixedDecimals = fixed.matches() ? fixed.group(1).length() : 0;
    List<String> last = sections.get(sections.size() - 1);
    aroundText = last.size() > 1 && last.contains("@") ? last : List.of();
  }

  /** Returns one of the numbered formats, which a file need not spell out, or one of its kind. */
  static CellFormat builtIn(int id) {
    if ((id >= 18 && id <= 21) || id == 32 || id == 33 || (id >= 45 && id <= 47)) {
      return new CellFormat("h:mm");
    }
    if ((id >= 14 && id <= 22) || (id >= 27 && id <= 36) || (id >= 50 && id <= 58)) {
      return new CellFormat(id == 22 ? "yyyy-mm-dd h:mm" : "yyyy-mm-dd");
    }
    return id == 2 ? new CellFormat("0.00") : GENERAL;
  }

  private static Kind kindOf(String codes) {
    boolean time = codes.contains("h") || codes.contains("s") || codes.contains("[m");
    if (codes.contains("y") || codes.contains("d")) {
      return time ? Kind.DATE_AND_TIME : Kind.DATE;
    }
    return time ? Kind.TIME : Kind.NUMBER;
  }

  /** Returns the tokens for positive numbers, then any for negative ones, for zero and for text. */
  private static List<List<String>> sections(String code) {
    List<List<String>> sections = new ArrayList<>(List.of(new ArrayList<>()));
    for (Matcher token = TOKEN.matcher(code); token.find(); ) {
      if (token.group().equals(";")) {
        sections.add(new ArrayList<>());
      } else {
        String text = token.group();
        sections.get(sections.size() - 1).add(text.equalsIgnoreCase("general") ? "0" : text);
      }
    }
    return sections;
  }

  /** Tells by what becomes of the number 1: 001, CHG1 and 1-A are names, and "1 pcs" is not. */
  private static boolean spellsNames(List<String> tokens) {
    if (tokens.stream().noneMatch(CellFormat::isDigit)
        || tokens.contains("@")
        || tokens.stream().anyMatch(OF_AN_AMOUNT.asMatchPredicate())) {
      return false;
    }
    String one = fill(tokens, "1");
    String suffix = one.substring(1);
    return !one.startsWith("1")
        || !(suffix.isEmpty()
            || CharMatcher.whitespace().matches(suffix.charAt(0))
            || isUnit(suffix));
  }

  /** Puts digits into their places from the right. The first place takes all that are left. */
  private static String fill(List<String> tokens, String digits) {
    long places = tokens.stream().filter(CellFormat::isDigit).count();
    StringBuilder shown = new StringBuilder();
    int left = digits.length();
    for (int i = tokens.size() - 1; i >= 0; i--) {
      String token = tokens.get(i);
      if (isDigit(token)) {
        int from = --places == 0 ? 0 : Math.max(0, left - 1);
        shown.insert(0, left > 0 ? digits.substring(from, left) : token.equals("0") ? "0" : "");
        left = from;
      } else {
        shown.insert(0, literal(token));
      }
    }
    return CharMatcher.whitespace().trimFrom(shown);
  }

  private static boolean isDigit(String token) {
    return token.equals("0") || token.equals("#") || token.equals("?");
  }

  /** Colours and padding show no text. */
  private static String literal(String token) {
    if (token.length() == 1) {
      return token;
    }
    return switch (token.charAt(0)) {
      case '"' -> token.substring(1, token.length() - 1);
      case '\\' -> token.substring(1);
      case '_', '*', '[' -> "";
      default -> token;
    };
  }

  private static boolean isUnit(String symbol) {
    return Unit.find(symbol, List.of(Dimension.values())).isPresent();
  }

  Kind kind() {
    return kind;
  }

  /** Returns the unit that the format writes after a number, behind a space, or nothing. */
  String unit() {
    return unit;
  }

  /** Returns whether a whole number is shown as its digits and nothing else. */
  boolean isPlain() {
    return kind == Kind.NUMBER && unit.isEmpty() && !spellsNames && fixedDecimals == 0;
  }

  /** Returns the name that the format makes of a number without trailing zeros, if it makes one. */
  Optional<String> name(BigDecimal number) {
    if (number.signum() < 0 || (number.signum() == 0 && sections.size() > 2)) {
      return Optional.empty();
    }
    if (spellsNames && number.scale() <= 0) {
      return Optional.of(fill(sections.get(0), number.toPlainString()));
    }
    // Item 1.10 of a list is not item 1.1, and as an amount it is the same.
    return fixedDecimals > 0 && number.scale() <= fixedDecimals
        ? Optional.of(
            Strings.padStart(number.setScale(fixedDecimals).toPlainString(), code.length(), '0'))
        : Optional.empty();
  }

  /** Returns a text with what the format puts around it, as "srv-"@ does. */
  String text(String text) {
    if (aroundText.isEmpty() || text.isEmpty()) {
      return text;
    }
    StringBuilder shown = new StringBuilder();
    aroundText.forEach(token -> shown.append(token.equals("@") ? text : literal(token)));
    return shown.toString();
  }
}
