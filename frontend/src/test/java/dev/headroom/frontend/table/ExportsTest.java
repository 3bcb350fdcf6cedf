package dev.headroom.frontend.table;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import dev.headroom.frontend.input.Inputs;
import dev.headroom.frontend.internal.reading.Account;
import dev.headroom.frontend.internal.reading.Audit;
import dev.headroom.frontend.internal.reading.Ledger;
import dev.headroom.frontend.internal.reading.ReadingOption;
import dev.headroom.frontend.value.Dimension;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.ZoneId;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import java.util.Set;
import java.util.concurrent.FutureTask;
import java.util.zip.GZIPOutputStream;
import org.dhatim.fastexcel.Worksheet;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Filters, kept options, comments and pipes. */
class ExportsTest {
  private static final TableSpec ITEMS = TableSpec.of("items", "item").withOptional("tags", "size");

  @TempDir Path folder;
  private final Inputs inputs = new Inputs();

  @BeforeEach
  void keepQuiet() {
    inputs.onWarning(warning -> {});
  }

  private void write(String name, String text) throws IOException {
    Files.writeString(folder.resolve(name), text);
  }

  private void where(String filter) {
    ReadingOption.WHERE.apply(filter, inputs, Path::of);
  }

  private List<String> items() {
    return Scenario.open(folder, inputs).table(ITEMS).read(row -> row.id("item"));
  }

  private Account account() {
    return Audit.of(Ledger.of(inputs), false);
  }

  @ParameterizedTest
  @CsvSource({
    "items.Site Name=north|South,a b",
    "items.site_name!=NORTH,b c",
    "items.site name=,c",
    "items.site name!=,a b",
    "items.tags=ssd,a b",
    "items.tags!=gpu,b c",
    "items.tags=,c"
  })
  void keepsTheRowsThatAFilterNames(String filter, String kept) throws IOException {
    write("items.csv", "item,Site Name,tags,tags\na,north,gpu|ssd,\nb,south,,ssd\nc,,,\n");
    where(filter);
    assertThat(String.join(" ", items())).isEqualTo(kept);
    assertThat(inputs.warnings()).isEmpty();
    assertThat(account().tables().get(0).filtered()).isEqualTo(3 - kept.split(" ", -1).length);
  }

  @Test
  void filtersEqualDeletingTheRows() throws IOException {
    Random random = new Random(5);
    StringBuilder text = new StringBuilder("item,x,y\n");
    List<String> expected = new ArrayList<>();
    for (int i = 0; i < 300; i++) {
      int x = random.nextInt(4);
      int y = random.nextInt(3);
      text.append("i" + i + "," + x + "," + y + "\n");
      if (x >= 2 && y != 0) {
        expected.add("i" + i);
      }
    }
    write("items.csv", text.toString());
    where("items.x=2|3");
    where("items.y!=0");
    assertThat(items()).isEqualTo(expected);
    assertThat(Scenario.open(folder, inputs).table(ITEMS).values("item"))
        .containsExactlyElementsOf(expected);
    assertThat(account().unread()).isEmpty();
  }

  @Test
  void aRowThatIsLeftOutDoesNotSetTheUnit() throws IOException {
    write("items.csv", "item,size\na,4\nb,2Gi\n");
    where("items.item=a");
    Table table = Scenario.open(folder, inputs).table(ITEMS);
    Measure size = Measure.of("size", Dimension.DATA).with(table, "size");
    assertThat(table.<Double>read(row -> row.amount("size", size))).containsExactly(4.0);
  }

  @Test
  void aFilterHidesNoSlip() throws IOException {
    write("items.csv", "item,state\na,closed\nb,open\n");
    where("items.state!=clsoed");
    assertThat(items()).hasSize(2);
    assertThat(inputs.warnings()).singleElement().asString().contains("Did you mean 'closed'?");
    write("items.csv", "item,state\na,clsoed,open\n");
    assertThatThrownBy(this::items).hasMessageContaining("has 3 cells");
    where("items.stat=open");
    assertThatThrownBy(this::items).hasMessageContaining("names no column. Did you mean 'state'?");
    where("item.state=open");
    assertThatThrownBy(inputs.overrides()::requireAllUsed).hasMessageContaining("mean 'items'?");
  }

  @Test
  void skipsARowThatIsCommentedOutAndKeepsNamesWithAHash() throws IOException {
    write("items.csv", "item,size\n# a,1\n#42,1\n\"# b\",1\n");
    assertThat(items()).containsExactly("#42", "# b");
    assertThat(inputs.warnings()).isEmpty();
    assertThat(account().lines())
        .containsExactly("Read: items (2 rows; left out: 1 row commented out).");
    write("items.csv", "item\n# a\n#c\n");
    assertThat(items()).containsExactly("#c");
    assertThat(inputs.warnings()).singleElement().asString().contains("line 3", "read as a row");
  }

  @Test
  void readsBackANameThatLooksLikeAComment() {
    OutputFolder.forScenario(folder)
        .add(
            OutputTable.of(
                "items", List.of("item", "size"), List.of("# a"), name -> OutputTable.row(name, 1)))
        .commit(Set.of());
    assertThat(items()).containsExactly("# a");
  }

  @Test
  void namesAColumnWithContentAndNoHeader() throws IOException {
    write("items.csv", "item,,,size\na,x,,1\n");
    items();
    assertThat(account().unread()).extracting(Account.Unread::name).containsExactly("2 (no name)");
  }

  @Test
  void takesKeptOptionsUnlessItIsGivenOthers() throws IOException {
    write("export.csv", "Name,state\na,open\nb,closed\n");
    write(
        "reading_options.csv",
        """
        option,value,note
        table,items=export.csv,from the wiki
        --column,items.item=Name
        where,items.state=open
        zone,Europe/Berlin
        """);
    assertThat(items()).containsExactly("a");
    assertThat(inputs.zone()).contains(ZoneId.of("Europe/Berlin"));
    assertThat(account().unread()).isEmpty();
    where("items.state=closed");
    ReadingOption.ZONE.apply("Asia/Tokyo", inputs, Path::of);
    assertThat(items()).containsExactly("b");
    assertThat(inputs.zone()).contains(ZoneId.of("Asia/Tokyo"));
    assertThat(account().options())
        .containsExactly(
            "--table items=export.csv",
            "--column items.item=Name",
            "--where items.state=closed",
            "--zone Asia/Tokyo");
  }

  @ParameterizedTest
  @CsvSource({
    "zoen,UTC,Did you mean 'zone'",
    "zone,Europe/Berln,Europe/Berlin",
    "unit,size=stone,no unit",
    "where,items,is no filter",
    "column,item,TABLE.COLUMN=THEIRS",
    "table,items=../items.csv,no file in the scenario's folder",
    "table,items=/items.csv,no file in the scenario's folder",
    "table,items=-,no file in the scenario's folder"
  })
  void refusesAKeptOptionAtItsLine(String option, String value, String problem) throws IOException {
    write("reading_options.csv", "option,value\n" + option + "," + value);
    assertThatThrownBy(this::items).hasMessageContainingAll("reading_options.csv, line 2", problem);
  }

  @Test
  void warnsOfKeptOptionsThatDoNothing() throws IOException {
    write("items.csv", "item\na\n");
    write("reading_options.csv", "meter,kWh\nm1,4\n");
    assertThat(items()).containsExactly("a");
    write("reading_options.csv", "option,value\ncolumn,items.sise=GB\n");
    items();
    inputs.overrides().requireAllUsed();
    assertThat(inputs.warnings()).hasSize(2);
    assertThat(inputs.warnings().get(0)).contains("No reading options are taken");
    assertThat(inputs.warnings().get(1)).contains("Did you mean 'items.size'?");
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "Export:\nitem;size\na;1\n",
        "[{\"item\": \"a\"}]",
        "# ours\n- item: a\n",
        "items:\n  - {item: a}\n",
        "gzip",
        "workbook"
      })
  void readsAPipeOfAnyFormatMoreThanOnce(String content) throws Exception {
    assumeTrue(Files.isExecutable(Path.of("/usr/bin/mkfifo")), "needs mkfifo");
    Path pipe = folder.resolve("pipe");
    assertThat(new ProcessBuilder("/usr/bin/mkfifo", pipe.toString()).start().waitFor()).isZero();
    byte[] bytes = bytes(content);
    Thread writer = new Thread(new FutureTask<>(() -> Files.write(pipe, bytes)));
    writer.setDaemon(true);
    writer.start();
    inputs.overrides().putTable("items", pipe);
    assertThat(items()).containsExactly("a");
    assertThat(items()).containsExactly("a");
  }

  private static byte[] bytes(String content) throws IOException {
    ByteArrayOutputStream bytes = new ByteArrayOutputStream();
    if (content.equals("gzip")) {
      try (OutputStream out = new GZIPOutputStream(bytes)) {
        out.write("item\na\n".getBytes(UTF_8));
      }
    } else if (content.equals("workbook")) {
      try (var book = new org.dhatim.fastexcel.Workbook(bytes, "test", "1.0")) {
        Worksheet sheet = book.newWorksheet("Sheet1");
        sheet.value(0, 0, "item");
        sheet.value(1, 0, "a");
      }
    } else {
      bytes.write(content.getBytes(UTF_8));
    }
    return bytes.toByteArray();
  }
}
