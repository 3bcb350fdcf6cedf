package dev.headroom.service.internal.cli;

import dev.headroom.frontend.internal.display.Shown;
import dev.headroom.frontend.table.OutputTable;
import dev.headroom.frontend.value.Cells;
import dev.headroom.service.model.Element;
import dev.headroom.service.model.Link;
import dev.headroom.service.model.Network;
import java.util.HashMap;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Calls a link by its ends, since an id such as L2 tells a reader nothing. */
final class ElementNames {
  /** A reason names a link in quotes, and mostly goes on to give its ends. */
  private static final Pattern BARE_LINK = Pattern.compile("\\blink '([^']+)'(?! from | between )");

  private final Map<String, String> links = new HashMap<>();

  ElementNames(Network network) {
    for (Link link : network.links()) {
      boolean telling = link.name().contains(link.from()) && link.name().contains(link.to());
      links.put(
          link.name(),
          telling ? link.name() : link.from() + " – " + link.to() + " (" + link.name() + ")");
    }
  }

  String link(String name) {
    return links.getOrDefault(name, name);
  }

  /** Returns words such as "link Dortmund – Essen (L2)" or "node Berlin". */
  String of(Element element) {
    return element.kind() == Element.Kind.LINK
        ? "link " + link(element.name())
        : "node " + element.name();
  }

  /** Returns the table with the links in these columns and in its reasons called by their ends. */
  OutputTable in(OutputTable table, String... columns) {
    OutputTable shown = table;
    for (String column : columns) {
      int index = table.columns().indexOf(column);
      if (index >= 0) {
        shown = Shown.replacing(shown, column, row -> link(Cells.text(row.get(index))));
      }
    }
    int reason = table.columns().indexOf("reason");
    return reason < 0
        ? shown
        : Shown.replacing(shown, "reason", row -> within(Cells.text(row.get(reason))));
  }

  private String within(String reason) {
    return BARE_LINK
        .matcher(reason)
        .replaceAll(
            found ->
                Matcher.quoteReplacement(
                    link(found.group(1)).equals(found.group(1))
                        ? found.group()
                        : "link " + link(found.group(1))));
  }
}
