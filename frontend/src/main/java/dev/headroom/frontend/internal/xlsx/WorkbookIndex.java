package dev.headroom.frontend.internal.xlsx;

import java.io.IOException;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.UnaryOperator;
import java.util.zip.ZipFile;
import javax.xml.stream.XMLStreamReader;

/**
 * The sheets of a workbook, with the strings and formats that they share.
 *
 * <p>The format is read here because the streaming reader at hand, fastexcel's, tells nothing of
 * merged cells, totals and hidden columns, and refuses Strict workbooks. The tests hold the values
 * read here against that library's.
 */
public final class WorkbookIndex {
  /**
   * A sheet of cells, as opposed to one that is a chart.
   *
   * @param name the name on its tab
   * @param hidden whether the tab is not shown
   * @param part where the archive holds it
   */
  public record Tab(String name, boolean hidden, String part) {}

  private final List<Tab> tabs = new ArrayList<>();
  private final List<String> strings = new ArrayList<>();
  private final List<CellFormat> styles = new ArrayList<>();
  private boolean from1904;

  /**
   * Reads all but the sheets.
   *
   * @throws IOException with a clause that says what is wrong with the file
   */
  public WorkbookIndex(ZipFile archive) throws IOException {
    Parts parts = new Parts(archive);
    String workbook = parts.linked("", "officeDocument").orElse("xl/workbook.xml");
    if (workbook.endsWith(".bin")) {
      throw new IOException("it is in the binary .xlsb format");
    }
    List<Parts.Link> links = parts.links(workbook);
    parts.read(workbook, xml -> readWorkbook(xml, links));
    if (tabs.isEmpty()) {
      throw new IOException("it has no sheet");
    }
    Optional<String> shared = parts.linked(workbook, "sharedStrings");
    if (shared.isPresent()) {
      parts.read(
          shared.get(),
          xml -> {
            if (xml.getLocalName().equals("si")) {
              strings.add(Parts.string(xml));
            }
          });
    }
    Optional<String> styleSheet = parts.linked(workbook, "styles");
    if (styleSheet.isPresent()) {
      readStyles(parts, styleSheet.get());
    }
  }

  private void readWorkbook(XMLStreamReader xml, List<Parts.Link> links) {
    if (xml.getLocalName().equals("workbookPr")) {
      from1904 |= Parts.flag(xml, "date1904");
    } else if (xml.getLocalName().equals("sheet")) {
      String name = Escapes.decode(Parts.attribute(xml, "name"));
      boolean hidden = List.of("hidden", "veryHidden").contains(Parts.attribute(xml, "state"));
      String id = Parts.attribute(xml, "id");
      links.stream()
          .filter(link -> link.id().equals(id) && link.kind().equals("worksheet"))
          .forEach(link -> tabs.add(new Tab(name, hidden, link.part())));
    }
  }

  /** A cell's style is a place in the list cellXfs. Other lists have the same elements. */
  private void readStyles(Parts parts, String part) throws IOException {
    Map<Integer, CellFormat> formats = new HashMap<>();
    String[] list = {""};
    parts.read(
        part,
        xml -> {
          String name = xml.getLocalName();
          if (List.of("numFmts", "cellStyleXfs", "cellXfs", "dxfs").contains(name)) {
            list[0] = name;
          } else if (name.equals("numFmt") && list[0].equals("numFmts")) {
            formats.put(
                Parts.number(xml, "numFmtId", 0),
                new CellFormat(Parts.attribute(xml, "formatCode")));
          } else if (name.equals("xf") && list[0].equals("cellXfs")) {
            styles.add(
                formats.computeIfAbsent(Parts.number(xml, "numFmtId", 0), CellFormat::builtIn));
          }
        });
  }

  /** Returns the sheets in the order of their tabs. */
  public List<Tab> tabs() {
    return List.copyOf(tabs);
  }

  /** Reads a sheet from the same archive, and passes the text of each cell through the cleaner. */
  public Sheet read(ZipFile archive, Tab tab, UnaryOperator<String> cleaner) throws IOException {
    return new SheetParser(strings, styles, new SerialDates(from1904), cleaner)
        .parse(new Parts(archive), tab.part());
  }
}
