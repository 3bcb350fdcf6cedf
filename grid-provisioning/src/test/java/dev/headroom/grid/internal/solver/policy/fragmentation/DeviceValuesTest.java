package dev.headroom.grid.internal.solver.policy.fragmentation;

import static dev.headroom.grid.Trials.trials;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import com.google.ortools.linearsolver.MPConstraint;
import com.google.ortools.linearsolver.MPSolver;
import com.google.ortools.linearsolver.MPVariable;
import dev.headroom.common.ortools.OrTools;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.SortedMap;
import java.util.SplittableRandom;
import java.util.TreeMap;
import org.junit.jupiter.api.Test;

class DeviceValuesTest {
  private static final long UNIT = 100;

  @Test
  void pricesAddUpToTheOptimumOfTheProgramOverAllPatterns() {
    for (int seed = 0; seed < trials(4, 20); seed++) {
      SplittableRandom random = new SplittableRandom(seed);
      SortedMap<Long, Integer> counts = new TreeMap<>();
      random.longs(7, 17, 90).forEach(share -> counts.put(share, random.nextInt(1, 60)));
      DeviceValues values = new DeviceValues(counts, UNIT);
      double devices = 0;
      for (Map.Entry<Long, Integer> each : counts.entrySet()) {
        // A share costs what it takes from the worth of a whole device.
        devices += each.getValue() * (each.getKey() + values.waste(UNIT - each.getKey())) / UNIT;
      }
      assertThat(devices).as("%s", counts).isCloseTo(fewestDevices(counts), within(1e-6));
    }
  }

  private static double fewestDevices(SortedMap<Long, Integer> counts) {
    MPSolver solver = OrTools.glop();
    SortedMap<Long, MPConstraint> demands = new TreeMap<>();
    counts.forEach(
        (share, count) -> demands.put(share, solver.makeConstraint(count, MPSolver.infinity())));
    addPatterns(solver, demands, List.of(), UNIT);
    solver.objective().setMinimization();
    assertThat(solver.solve()).isEqualTo(MPSolver.ResultStatus.OPTIMAL);
    return solver.objective().value();
  }

  private static void addPatterns(
      MPSolver solver, SortedMap<Long, MPConstraint> demands, List<Long> pattern, long gap) {
    MPVariable devices = solver.makeNumVar(0, MPSolver.infinity(), "");
    solver.objective().setCoefficient(devices, 1);
    for (long share : pattern) {
      demands.get(share).setCoefficient(devices, Collections.frequency(pattern, share));
    }
    long largest = pattern.isEmpty() ? gap : Math.min(gap, pattern.get(pattern.size() - 1));
    for (long share : demands.headMap(largest + 1).keySet()) {
      List<Long> longer = new ArrayList<>(pattern);
      longer.add(share);
      addPatterns(solver, demands, longer, gap - share);
    }
  }
}
