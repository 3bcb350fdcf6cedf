package dev.headroom.frontend.table;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.headroom.frontend.input.Inputs;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HexFormat;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import java.util.zip.ZipEntry;
import java.util.zip.ZipOutputStream;
import org.dhatim.fastexcel.VisibilityState;
import org.dhatim.fastexcel.Workbook;
import org.dhatim.fastexcel.Worksheet;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Workbooks as people keep them. */
class SheetsTest {
  private static final TableSpec BOXES = TableSpec.of("boxes", "box", "size").withOptional("tags");
  private static final String HEADER = "box,size,tags";

  @TempDir Path folder;
  private final Inputs inputs = new Inputs();

  /** Fills a sheet from rows such as "a,1,=SUM(B1:B2)". */
  private static Worksheet sheet(Workbook book, String name, String... rows) {
    Worksheet sheet = book.newWorksheet(name);
    for (int row = 0; row < rows.length; row++) {
      String[] cells = rows[row].split(",(?![^(]*\\))", -1);
      for (int column = 0; column < cells.length; column++) {
        String cell = cells[column];
        if (cell.startsWith("=")) {
          sheet.formula(row, column, cell.substring(1));
        } else if (cell.matches("-?[\\d.]+")) {
          sheet.value(row, column, Double.valueOf(cell));
        } else if (!cell.isEmpty()) {
          sheet.value(row, column, cell);
        }
      }
    }
    return sheet;
  }

  private Path workbook(Consumer<Workbook> content) throws IOException {
    Path file = folder.resolve("book.xlsx");
    try (OutputStream out = Files.newOutputStream(file);
        Workbook book = new Workbook(out, "test", null)) {
      content.accept(book);
    }
    return file;
  }

  private List<String> boxes(Path file) {
    return Table.open(file, BOXES, inputs)
        .read(row -> row.id("box") + " " + row.count("size") + " " + row.list("tags"));
  }

  private List<String> boxes(Consumer<Worksheet> change, String... rows) throws IOException {
    return boxes(workbook(book -> change.accept(sheet(book, "Sheet1", rows))));
  }

  @Test
  void aMergedValueHoldsForEachRowThatItCovers() throws IOException {
    assertThat(
            boxes(
                sheet -> {
                  sheet.range(0, 0, 0, 2).merge();
                  sheet.range(2, 2, 3, 2).merge();
                },
                "Our boxes",
                HEADER,
                "a,1,old",
                "b,2,covered",
                "c,3"))
        .containsExactly("a 1 [old]", "b 2 [old]", "c 3 []");
    assertThat(inputs.warnings()).isEmpty();
  }

  @Test
  void aHeaderMayHaveTwoTiersAndANameOverSeveralColumns() throws IOException {
    assertThat(
            boxes(
                sheet -> {
                  sheet.range(0, 0, 1, 0).merge();
                  sheet.range(0, 1, 1, 1).merge();
                  sheet.range(0, 2, 0, 3).merge();
                  sheet.range(1, 2, 1, 3).merge();
                },
                "box,size,More",
                ",,tags",
                "a,1,x,y"))
        .containsExactly("a 1 [x, y]");
  }

  @Test
  void aHeadingBetweenRowsIsNamedAndAValueAcrossColumnsStops() throws IOException {
    assertThat(boxes(sheet -> sheet.range(1, 0, 1, 2).merge(), HEADER, "Shelf one", "a,1"))
        .containsExactly("a 1 []");
    assertThat(inputs.warnings()).singleElement().asString().contains("row 2 is not read");
    assertThatThrownBy(() -> boxes(sheet -> sheet.range(1, 1, 1, 2).merge(), HEADER, "a,1"))
        .hasMessageContainingAll("sheet Sheet1", "B2:C2", "'tags'");
  }

  @Test
  void hiddenRowsAreLeftOutAndHiddenColumnsReadAndBothAreNamed() throws IOException {
    assertThat(
            boxes(
                sheet -> {
                  sheet.hideRow(1);
                  sheet.hideColumn(2);
                  sheet.range(1, 2, 2, 2).merge();
                },
                HEADER,
                "a,1,x",
                "b,2"))
        .containsExactly("b 2 [x]");
    assertThat(String.join("\n", inputs.warnings()))
        .contains("row 2 is not read (hidden)", "'tags' is hidden");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = ';',
      value = {
        "Total,=SUM(B2:B3)",
        "All of them,=SUM($B$2:$B$3)",
        ",=SUBTOTAL(109,B2:B3)",
        "Shelf total,=SUM(B2:B3),two boxes",
        "Grand Total:,3"
      })
  void aTotalsRowIsLeftOutAndNamed(String total) throws IOException {
    assertThat(boxes(sheet -> {}, HEADER, "a,1", "b,2", total)).containsExactly("a 1 []", "b 2 []");
    assertThat(inputs.warnings()).singleElement().asString().contains("row 4 is not read (totals)");
  }

  @Test
  void subtotalsAreFoundAndRowsThatOnlyLookLikeTotalsAreRead() throws IOException {
    assertThat(
            boxes(
                sheet -> {},
                HEADER,
                "a,1",
                "b,2",
                "One total,3",
                "c,3",
                "d,4",
                "Two total,7",
                "Sum,10",
                "Total,5",
                "e,15"))
        .containsExactly("a 1 []", "b 2 []", "c 3 []", "d 4 []", "Total 5 []", "e 15 []");
  }

  @Test
  void aVisibleSheetWinsAndTwoThatFitStopUntilOneIsPicked() throws IOException {
    Consumer<Workbook> oldAndNew =
        book -> {
          sheet(book, "Notes", "box", "none");
          sheet(book, "Boxes", HEADER, "old,1").setVisibilityState(VisibilityState.HIDDEN);
          sheet(book, "North", "box,size", "n,1");
        };
    assertThat(boxes(workbook(oldAndNew))).containsExactly("n 1 []");
    Path file = workbook(oldAndNew.andThen(book -> sheet(book, "South #2", HEADER, "s,1")));
    assertThatThrownBy(() -> boxes(file))
        .hasMessageContainingAll("'North' and 'South #2'", "boxes=" + file + "#North");
    assertThat(boxes(Path.of(file + "#south #2"))).containsExactly("s 1 []");
    assertThat(boxes(Path.of(file + "#Boxes"))).containsExactly("old 1 []");
    assertThat(inputs.warnings()).isEmpty();
    assertThat(inputs.opened()).containsExactly(file);
    assertThatThrownBy(() -> boxes(Path.of(file + "#East")))
        .hasMessageContainingAll("no sheet 'East'", "'North'");
    assertThat(Scenario.open(file, inputs).table(BOXES).values("box")).containsExactly("old");
    assertThat(inputs.warnings()).singleElement().asString().contains("the sheet is hidden");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '`',
      value = {
        "42|000000|000042|42",
        "43|\"CHG\"0000|CHG0043|43",
        "12345|[Blue]\\C\\H\\G000;\\-0|CHG12345|12345",
        "1234|000\\-000|001-234|1234",
        "7|\"srv\"General\".eu\"|srv7.eu|7",
        "1.1|0.00|1.10|1.1",
        "2|0.0|2.0|2",
        "1.257|0.00|1.257|1.257",
        "1234|#,##0|1234|1234",
        "8|0\" pcs\"|8|8",
        "8|[$€-407]0|8|8",
        "0.5|0%|0.5|0.5",
        "-3|000|-3|-3"
      })
  void aNameIsWhatItsFormatShowsAndANumberStaysOne(
      String stored, String format, String name, double number) throws IOException {
    Path file =
        workbook(
            book ->
                sheet(book, "Sheet1", HEADER, stored + "," + stored)
                    .range(1, 0, 1, 1)
                    .style()
                    .format(format)
                    .set());
    assertThat(
            Table.open(file, BOXES, inputs)
                .read(row -> Map.entry(row.id("box"), row.number("size"))))
        .containsExactly(Map.entry(name, number));
  }

  /** Writes a Strict workbook by hand, with a prefix on each element of its one sheet. */
  private Path strict(String format, String rows, String table) throws IOException {
    String main = "'http://purl.oclc.org/ooxml/spreadsheetml/main'";
    String types = "http://purl.oclc.org/ooxml/officeDocument/relationships";
    String link = "<Relationship Id='%1$s' Type='" + types + "/%1$s' Target='%2$s'/>";
    Map<String, String> parts =
        Map.of(
            "_rels/.rels",
            "<Relationships>" + link.formatted("officeDocument", "x/b.xml") + "</Relationships>",
            "x/b.xml",
            "<workbook xmlns=%s xmlns:r='%s'><sheets><sheet name='S' r:id='worksheet'/></sheets></workbook>"
                .formatted(main, types),
            "x/_rels/b.xml.rels",
            "<Relationships>%s%s</Relationships>"
                .formatted(
                    link.formatted("worksheet", "/x/s/1.xml"), link.formatted("styles", "f.xml")),
            "x/f.xml",
            "<styleSheet><numFmts><numFmt numFmtId='164' formatCode='%s'/></numFmts><cellStyleXfs><xf/></cellStyleXfs><cellXfs><xf/><xf numFmtId='164'/></cellXfs></styleSheet>"
                .formatted(format),
            "x/s/_rels/1.xml.rels",
            "<Relationships>" + link.formatted("table", "../t.xml") + "</Relationships>",
            "x/t.xml",
            "<table " + table + "/>",
            "x/s/1.xml",
            ("<worksheet xmlns:x="
                    + main
                    + "><sheetData><row>"
                    + text("box")
                    + text("size")
                    + "</row>"
                    + rows
                    + "</sheetData></worksheet>")
                .replaceAll("<(/?)", "<$1x:"));
    Path file = folder.resolve("strict.xlsx");
    try (ZipOutputStream zip = new ZipOutputStream(Files.newOutputStream(file))) {
      for (Map.Entry<String, String> part : parts.entrySet()) {
        zip.putNextEntry(new ZipEntry(part.getKey()));
        zip.write(part.getValue().getBytes(UTF_8));
      }
    }
    return file;
  }

  private static String text(String text) {
    return "<c t='inlineStr'><is><r><t>" + text + "</t></r><rPh><t>guide</t></rPh></is></c>";
  }

  @ParameterizedTest
  @CsvSource({
    "n,46395,yyyy-mm-dd,2027-01-08,",
    "n,46395,d/m/yy h:mm,2027-01-08T00:00,",
    "n,46395.75,d-mmm,2027-01-08T18:00,holds times too",
    "d,2027-01-08T00:00:00,yyyy-mm-dd,2027-01-08,",
    "d,2027-01-08,General,2027-01-08,",
    "d,2027-01-08T22:09:59.99999999997Z,yyyy-mm-dd hh:mm,2027-01-08T22:10,",
    "d,22:00:00,h:mm,22:00:00,",
    "d,1899-12-31T22:00:00,h:mm,22:00:00,",
    "d,PT36H,[h]:mm,36:00:00,",
    "str,01,\"srv-\"@,srv-01,",
    "e,#N/A,General,#N/A,"
  })
  void aStrictWorkbooksCellsAreReadAsShown(
      String type, String stored, String format, String shown, String warning) throws IOException {
    String row = "<row>%s<c s='1' t='%s'><v>%s</v></c></row>".formatted(text("a"), type, stored);
    assertThat(Table.open(strict(format, row, ""), BOXES, inputs).values("size"))
        .containsExactly(shown);
    assertThat(inputs.warnings())
        .hasSize(warning == null ? 0 : 1)
        .allMatch(each -> each.contains(warning));
  }

  @Test
  void aTablesOwnTotalsAreLeftOutAndALoneSumIsReadWithAWarning() throws IOException {
    String rows =
        "<row>%s<c><v>1</v></c></row><row><c><v>7</v></c><c><f>SUM(B2:B2)</f><v>1</v></c></row><row>%s<c><v>9</v></c></row>"
            .formatted(text("a"), text("Yhteensä"));
    assertThat(boxes(strict("0", rows, "ref='A1:B4' totalsRowCount='1'")))
        .containsExactly("a 1 []", "7 1 []");
    assertThat(String.join("\n", inputs.warnings())).contains("row 4 is not read", "row 3 is read");
  }

  @Test
  void aFileThatCannotBeReadIsRefusedWithItsCause() throws IOException {
    Path locked =
        Files.write(folder.resolve("a.xlsx"), HexFormat.of().parseHex("d0cf11e0a1b11ae1"));
    assertThatThrownBy(() -> boxes(locked)).hasMessageContaining("password");
    assertThatThrownBy(() -> boxes(strict("0", "<row>", "")))
        .hasMessageContaining("x/s/1.xml is damaged")
        .hasMessageNotContaining("password");
  }
}
