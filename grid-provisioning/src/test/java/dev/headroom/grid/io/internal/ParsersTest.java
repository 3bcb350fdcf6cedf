package dev.headroom.grid.io.internal;

import static dev.headroom.grid.Trials.trials;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.catchThrowable;

import com.google.common.base.Joiner;
import com.google.common.collect.Lists;
import dev.headroom.frontend.input.InputException;
import dev.headroom.frontend.input.Inputs;
import dev.headroom.frontend.value.BadValue;
import dev.headroom.grid.io.JobLog;
import dev.headroom.grid.io.OrLibrary;
import dev.headroom.grid.model.GapProblem;
import dev.headroom.grid.model.Request;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.SplittableRandom;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class ParsersTest {
  private static final List<String> SPACES = List.of(" ", "  ", "\t");
  private static final List<String> LINE_ENDS = List.of("\n", "\r\n", "\r");
  private static final List<Double> HALF_ALL = List.of(0.5, 1.0);

  @TempDir Path folder;

  private static String pick(List<String> choices, SplittableRandom random) {
    return choices.get(random.nextInt(choices.size()));
  }

  private static String damage(String text, SplittableRandom random) {
    int at = random.nextInt(text.length());
    return text.substring(0, at)
        + pick(List.of("", "-", "x", "=", " ", "\n", "9e99", "|", ";", "."), random)
        + text.substring(Math.min(text.length(), at + random.nextInt(4)));
  }

  private static void assertReadsOrRefuses(Runnable read) {
    Throwable thrown = catchThrowable(read::run);
    if (thrown != null) {
      assertThat(thrown).isInstanceOf(InputException.class);
    }
  }

  private Path write(String text) {
    try {
      return Files.writeString(folder.resolve("input.txt"), text);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  @Test
  void jobLogsReadInAnySpacingAndDamageIsRefusedCleanly() {
    for (int seed = 0; seed < trials(15, 100); seed++) {
      SplittableRandom random = new SplittableRandom(seed);
      String end = pick(LINE_ENDS, random);
      StringBuilder text = new StringBuilder("; MaxNodes: 16" + end + "; MaxProcs: 64" + end + end);
      List<Request> expected = new ArrayList<>();
      for (int job = 1; job <= 5; job++) {
        int submitted = random.nextInt(1000);
        int runTime = job == 3 ? -1 : random.nextInt(1, 99);
        int size = random.nextInt(1, 64);
        String sizes = random.nextBoolean() ? size + " -1 -1 99" : "-1 -1 -1 " + size;
        text.append(
                (" " + job + " " + submitted + " 7 " + runTime + " " + sizes + " -1".repeat(10))
                    .replace(" ", pick(SPACES, random)))
            .append(end);
        if (runTime > 0) {
          expected.add(
              Request.of("job" + job, submitted, submitted + runTime, Math.ceil(size / 2.0), size));
        }
      }
      Inputs inputs = new Inputs();
      inputs.onWarning(warning -> {});
      assertThat(JobLog.read(write(text.toString()), HALF_ALL, inputs))
          .isEqualTo(new JobLog(expected, 64));
      assertThat(inputs.warnings()).singleElement().asString().contains("skipped 1 ", "line 6");
      assertReadsOrRefuses(
          () -> JobLog.read(write(damage(text.toString(), random)), HALF_ALL, inputs));
    }
  }

  @Test
  void aJobLogsErrorsNameTheirLines() {
    String rest = " -1".repeat(13) + "\n";
    assertThatThrownBy(
            () ->
                JobLog.read(
                    write("1 0 0 ten 4" + rest + "2 0 0\n3 0 0 5 4" + rest + "3 0 0 5 4" + rest),
                    HALF_ALL,
                    new Inputs()))
        .hasMessageContainingAll(
            "line 1: field 4 (run time)",
            "ten",
            "line 2: a job has 18 fields",
            "line 4: the job number 3 occurs twice");
  }

  @Test
  void orLibraryReadsInAnyWrappingAndDamageIsRefusedCleanly() {
    for (int seed = 0; seed < trials(15, 100); seed++) {
      SplittableRandom random = new SplittableRandom(seed);
      int resources = random.nextInt(1, 4);
      int requests = random.nextInt(1, 5);
      List<Double> numbers =
          random.ints(resources * (2L * requests + 1), 0, 99).asDoubleStream().boxed().toList();
      List<List<Double>> rows = Lists.partition(numbers, requests);
      GapProblem expected =
          new GapProblem(
              rows.subList(0, resources),
              rows.subList(resources, 2 * resources),
              numbers.subList(2 * resources * requests, numbers.size()));
      StringBuilder text = new StringBuilder(resources + " " + requests + "\n");
      numbers.forEach(
          number ->
              text.append(number.intValue())
                  .append(pick(random.nextBoolean() ? SPACES : LINE_ENDS, random)));
      assertThat(OrLibrary.read(write(text.toString()), new Inputs())).containsExactly(expected);
      assertThat(OrLibrary.read(write("2\n" + text + text), new Inputs()))
          .containsExactly(expected, expected);
      assertReadsOrRefuses(
          () -> OrLibrary.read(write(damage(text.toString(), random)), new Inputs()));
    }
  }

  @Test
  void orLibraryRefusesCountsThatTheFileDoesNotBearOut() {
    assertThatThrownBy(() -> OrLibrary.read(write("1000000 1000000\n1 2 3"), new Inputs()))
        .hasMessageContainingAll("line 2", "but 3 follow");
    assertThatThrownBy(() -> OrLibrary.read(write("1 1\n5\n2\n9\n7"), new Inputs()))
        .hasMessageContainingAll("line 5", "past the end");
    assertThatThrownBy(() -> OrLibrary.read(write("1 1\n5\n-2\n9"), new Inputs()))
        .hasMessageContainingAll("line 3", "negative");
  }

  @Test
  void typedAmountsSplitInAnySpacingAndDamageIsRefusedCleanly() {
    for (int seed = 0; seed < trials(100, 500); seed++) {
      SplittableRandom random = new SplittableRandom(seed);
      Map<String, String> expected = new LinkedHashMap<>();
      List.of("cpu", "net", "größe")
          .subList(0, random.nextInt(1, 4))
          .forEach(
              type -> expected.put(type, pick(List.of("4", "0,5", "2.5 Gbps", "4Gi"), random)));
      String text =
          Joiner.on(pick(List.of(" ", ", ", ";", ","), random))
              .withKeyValueSeparator(pick(List.of("=", " = "), random))
              .join(expected);
      assertThat(AmountCells.split(text)).isEqualTo(expected);
      Throwable thrown = catchThrowable(() -> AmountCells.split(damage(text, random)));
      assertThat(thrown == null || thrown instanceof BadValue).isTrue();
    }
    List.of("cpu=", "=4", "cpu=net=4", "cpu=1 cpu=2", "4 cpu=2", "a=1 ".repeat(99))
        .forEach(
            text -> assertThatThrownBy(() -> AmountCells.split(text)).isInstanceOf(BadValue.class));
  }
}
