package dev.headroom.frontend.internal.reading;

import com.google.common.base.Splitter;
import dev.headroom.frontend.value.BadValue;
import java.text.Normalizer;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/**
 * One {@code --where}.
 *
 * @param column our name for it, or the export's
 * @param keeps whether rows with one of the values are kept, or dropped
 * @param values what a cell is compared with. An empty one stands for an empty cell
 */
public record RowFilter(String table, String column, boolean keeps, List<String> values) {
  private static final Pattern FORM = Pattern.compile("([^.=]+)\\.([^=]*[^=!])(!=|==?)(.*)");

  /** Reads {@code TABLE.COLUMN=A|B} or {@code TABLE.COLUMN!=A|B}. */
  static RowFilter parse(String text) {
    Matcher parts = FORM.matcher(Normalizer.normalize(text, Normalizer.Form.NFC));
    if (!parts.matches()) {
      throw new BadValue("is no filter. Write TABLE.COLUMN=A|B, or TABLE.COLUMN!=A|B.");
    }
    return new RowFilter(
        parts.group(1).strip(),
        parts.group(2).strip(),
        !parts.group(3).equals("!="),
        Splitter.on('|').trimResults().splitToList(parts.group(4)));
  }

  /** Returns {@code TABLE.COLUMN}. */
  public String target() {
    return table + "." + column;
  }
}
