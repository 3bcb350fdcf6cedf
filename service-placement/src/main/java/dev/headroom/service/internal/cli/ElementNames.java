package dev.headroom.service.internal.cli;

import dev.headroom.frontend.internal.display.Shown;
import dev.headroom.frontend.table.OutputTable;
import dev.headroom.frontend.value.Cells;
import dev.headroom.service.model.Element;
import dev.headroom.service.model.Link;
import dev.headroom.service.model.Network;
import java.util.HashMap;
import java.util.Map;

/** Calls a link by its ends, since an id such as L2 tells a reader nothing. */
final class ElementNames {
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

  /** Returns the table with the links in these columns, where it has them, called by their ends. */
  OutputTable in(OutputTable table, String... columns) {
    OutputTable shown = table;
    for (String column : columns) {
      int index = table.columns().indexOf(column);
      if (index >= 0) {
        shown = Shown.replacing(shown, column, row -> link(Cells.text(row.get(index))));
      }
    }
    return shown;
  }
}
