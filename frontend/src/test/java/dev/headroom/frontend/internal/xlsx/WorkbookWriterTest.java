package dev.headroom.frontend.internal.xlsx;

import static org.assertj.core.api.Assertions.assertThat;

import dev.headroom.frontend.table.OutputTable;
import dev.headroom.frontend.value.Cells;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.OffsetDateTime;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Optional;
import java.util.Random;
import java.util.zip.ZipFile;
import org.dhatim.fastexcel.reader.Cell;
import org.dhatim.fastexcel.reader.CellType;
import org.dhatim.fastexcel.reader.ReadableWorkbook;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class WorkbookWriterTest {
  @TempDir Path folder;

  private static OutputTable column(List<?> cells) {
    return OutputTable.of("t", List.of("c"), cells, cell -> OutputTable.row(cell));
  }

  private Path write(List<?> cells) throws IOException {
    Path file = folder.resolve("t.xlsx");
    try (OutputStream out = Files.newOutputStream(file)) {
      WorkbookWriter.write(List.of(column(cells)), (table, column) -> Optional.of("A note"), out);
    }
    return file;
  }

  private static List<Cell> readByLibrary(Path file) throws IOException {
    try (ReadableWorkbook book = new ReadableWorkbook(file.toFile())) {
      return book.getFirstSheet().read().stream().skip(1).map(row -> row.getCell(0)).toList();
    }
  }

  private static List<String> read(Path file) throws IOException {
    try (ZipFile archive = new ZipFile(file.toFile())) {
      WorkbookIndex index = new WorkbookIndex(archive);
      return index.read(archive, index.tabs().get(0), text -> text).rows().stream()
          .skip(1)
          .map(row -> row.cells()[0])
          .toList();
    }
  }

  @Test
  void textStaysTextAndNumbersAreNumbers() throws IOException {
    List<Object> texts =
        List.of(
            "007",
            "=1+1",
            "1E5",
            "3-4",
            OffsetDateTime.parse("2027-01-04T22:00+01:00"),
            Long.MAX_VALUE);
    List<Cell> cells = readByLibrary(write(texts));
    assertThat(cells).extracting(Cell::getType).containsOnly(CellType.STRING);
    assertThat(cells).extracting(Cell::getText).isEqualTo(texts.stream().map(Cells::text).toList());
    assertThat(readByLibrary(write(List.of(7, 0.1 + 0.2, Optional.of(-2L)))))
        .extracting(cell -> cell.asNumber().doubleValue())
        .containsExactly(7.0, 0.3, -2.0);
  }

  @Test
  void randomCellsReadBackAndAgreeWithTheLibrary() throws IOException {
    Random random = new Random(1);
    List<String> pieces = List.of("a", " ", "<", "&", "\"", "é", "😀", "\n", "0", "=");
    List<Object> cells = new ArrayList<>();
    for (int i = 0; i < 300; i++) {
      cells.add(random.nextGaussian() * Math.pow(10, random.nextInt(-8, 12)));
      cells.add(String.join("", random.ints(4, 0, pieces.size()).mapToObj(pieces::get).toList()));
    }
    Path file = write(cells);
    assertThat(read(file))
        .isEqualTo(cells.stream().map(Cells::text).toList())
        .isEqualTo(readByLibrary(file).stream().map(cell -> Cells.text(cell.getValue())).toList());
    List<String> escaped = List.of("a\u0007\rb", "_x0041_", "_x0041\u0001");
    assertThat(read(write(escaped))).isEqualTo(escaped);
  }

  @Test
  void namesWhatASheetCannotHold() {
    assertThat(WorkbookWriter.obstacle(List.of(column(Collections.nCopies(1 << 20, 1)))))
        .isPresent();
    assertThat(WorkbookWriter.obstacle(List.of(column(List.of("x".repeat(1 << 15)))))).isPresent();
    assertThat(WorkbookWriter.obstacle(List.of(column(List.of("x".repeat(32_767)))))).isEmpty();
  }
}
