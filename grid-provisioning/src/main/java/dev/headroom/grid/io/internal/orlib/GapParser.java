package dev.headroom.grid.io.internal.orlib;

import com.google.common.base.CharMatcher;
import com.google.common.base.Splitter;
import com.google.common.primitives.Doubles;
import dev.headroom.frontend.input.InputException;
import dev.headroom.frontend.input.InputFile;
import dev.headroom.frontend.input.Inputs;
import dev.headroom.frontend.input.Problems;
import dev.headroom.frontend.internal.reading.Ledger;
import dev.headroom.frontend.value.BadValue;
import dev.headroom.frontend.value.Cells;
import dev.headroom.frontend.value.Numbers;
import dev.headroom.grid.model.GapProblem;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.TreeMap;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

public final class GapParser {
  private static final Logger LOG = LoggerFactory.getLogger(GapParser.class);

  private static final Splitter TOKENS = Splitter.on(CharMatcher.whitespace()).omitEmptyStrings();
  private static final int MOST_NUMBERS = 4_000_000;

  private final InputFile file;
  private final DoubleStream.Builder collected = DoubleStream.builder();
  private final NavigableMap<Integer, Long> lineByFirstNumber = new TreeMap<>();
  private double[] numbers = {};
  private int count;
  private int next;

  private GapParser(InputFile file) {
    this.file = file;
  }

  /** Returns the instances of a file: one, unless it is a collection. */
  public static List<GapProblem> read(Path file, Inputs inputs) {
    return new GapParser(inputs.open(file)).parse();
  }

  private List<GapProblem> parse() {
    Problems problems = new Problems();
    file.forEachLine((line, text) -> collect(line, text, problems));
    problems.throwIfAny();
    numbers = collected.build().toArray();
    boolean isOne = count >= 2 && count == 2 + numbers[0] * (2 * numbers[1] + 1);
    int instances =
        !isOne && lineByFirstNumber.containsKey(1) && !lineByFirstNumber.containsKey(2)
            ? size("instances")
            : 1;
    List<GapProblem> all = new ArrayList<>();
    while (all.size() < instances) {
      all.add(instance());
    }
    if (next < count) {
      throw error(
          next,
          "this goes on past the end of the instance. Correct its counts, or delete the rest.");
    }
    Ledger.of(file).read("instances", file.path(), all.size());
    LOG.debug("read {} instances from {}", all.size(), file.path());
    return all;
  }

  private void collect(long line, String text, Problems problems) {
    for (String word : TOKENS.split(text)) {
      if (count == MOST_NUMBERS) {
        throw file.error(
            line, "there are more than " + MOST_NUMBERS + " numbers. Give a smaller instance.");
      }
      try {
        collected.add(Numbers.parse(word, Numbers.PLAIN));
      } catch (BadValue e) {
        problems.add(file.path() + ", line " + line + ": " + e.about(word));
        continue;
      }
      if (count == 0 || lineByFirstNumber.lastEntry().getValue() != line) {
        lineByFirstNumber.put(count, line);
      }
      count++;
    }
  }

  private GapProblem instance() {
    int resources = size("resources");
    int requests = size("requests");
    long needed = resources * (2L * requests + 1);
    if (needed > count - next) {
      throw error(
          count - 1,
          resources
              + " resources and "
              + requests
              + " requests take "
              + needed
              + " numbers, but "
              + (count - next)
              + " follow. Add the rest, or correct the counts.");
    }
    List<List<Double>> costs =
        IntStream.range(0, resources).mapToObj(resource -> take(requests)).toList();
    for (int index = next; index < next + resources * (requests + 1); index++) {
      if (numbers[index] < 0) {
        throw error(
            index,
            "the size or capacity " + Cells.text(numbers[index]) + " is negative. Give 0 or more.");
      }
    }
    List<List<Double>> sizes =
        IntStream.range(0, resources).mapToObj(resource -> take(requests)).toList();
    return new GapProblem(costs, sizes, take(resources));
  }

  private List<Double> take(int length) {
    next += length;
    return Doubles.asList(numbers).subList(next - length, next);
  }

  private int size(String what) {
    if (next == count) {
      throw error(count - 1, "the number of " + what + " is missing. Give a whole instance.");
    }
    double size = numbers[next];
    if (size < 1 || size > MOST_NUMBERS || size != Math.rint(size)) {
      throw error(
          next,
          Cells.text(size)
              + " cannot be the number of "
              + what
              + ". Give 1 to "
              + MOST_NUMBERS
              + ".");
    }
    next++;
    return (int) size;
  }

  private InputException error(int index, String problem) {
    Map.Entry<Integer, Long> line = lineByFirstNumber.floorEntry(index);
    return file.error(line == null ? 1 : line.getValue(), problem);
  }
}
