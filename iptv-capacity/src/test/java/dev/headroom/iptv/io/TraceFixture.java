package dev.headroom.iptv.io;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.headroom.frontend.input.InputException;
import dev.headroom.frontend.input.Inputs;
import dev.headroom.frontend.table.Scenario;
import dev.headroom.iptv.model.CapacityProblem;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.io.TempDir;

/** A scenario of one class, vod, to which tests add files. */
abstract class TraceFixture {
  @TempDir Path folder;
  final Inputs inputs = new Inputs();
  TraceOptions options = TraceOptions.defaults();

  @BeforeEach
  void oneClass() {
    inputs.onWarning(warning -> {});
    write("classes.csv", "class,deadline", "vod,2");
  }

  void write(String name, String... lines) {
    try {
      Files.write(folder.resolve(name), List.of(lines));
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  CapacityProblem read() {
    return CapacityTables.readProblem(Scenario.open(folder, inputs), options);
  }

  long[] arrivals(int classIndex) {
    return read().classes().get(classIndex).arrivals().toArray();
  }

  void assertWarned(String text) {
    assertThat(inputs.warnings()).anyMatch(warning -> warning.contains(text));
  }

  void assertRefused(String... texts) {
    assertThatThrownBy(this::read)
        .isInstanceOf(InputException.class)
        .hasMessageContainingAll(texts);
  }

  void assertRead(String rows, long... arrivals) {
    write("vod.csv", rows.split(" / ", -1));
    assertThat(arrivals(0)).as(rows).containsExactly(arrivals);
  }

  void writeReply(String... series) {
    write(
        "demand.json",
        "{\"status\":\"success\",\"data\":{\"resultType\":\"matrix\",\"result\":[",
        String.join(",", series).replace('\'', '"'),
        "]}}");
  }
}
