package dev.headroom.iptv;

import static org.assertj.core.api.Assertions.assertThat;

import dev.headroom.common.solve.Status;
import dev.headroom.iptv.check.CapacityChecker;
import dev.headroom.iptv.model.CapacityOptions;
import dev.headroom.iptv.model.CapacityPlan;
import dev.headroom.iptv.model.CapacityProblem;
import dev.headroom.iptv.model.Counts;
import dev.headroom.iptv.model.Price;
import dev.headroom.iptv.model.RequestClass;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;

/** Problems for tests. */
final class Problems {
  private Problems() {}

  /** Returns up to three classes with bursty arrivals, and sometimes a lead. */
  static CapacityProblem random(Random random, int slots, int mostArrivals, int longestDeadline) {
    List<RequestClass> classes = new ArrayList<>();
    for (int index = random.nextInt(3); index >= 0; index--) {
      Counts arrivals =
          Counts.generate(
              slots, slot -> random.nextInt(3) == 0 ? 0 : random.nextInt(mostArrivals + 1));
      classes.add(
          RequestClass.of("c" + index, random.nextInt(longestDeadline + 1), arrivals)
              .withLead(random.nextInt(4) == 0 ? random.nextInt(3) : 0));
    }
    return CapacityProblem.of(classes);
  }

  /** Adds prices from 0 to 4, and limits of up to {@code mostServers} unless that is 0. */
  static CapacityProblem priced(Random random, CapacityProblem problem, int mostServers) {
    List<Price> prices = new ArrayList<>();
    for (int slot = 0; slot < problem.slots(); slot += 1 + random.nextInt(2)) {
      Price price = Price.of(slot, slot == 0 ? 1 + random.nextInt(4) : random.nextInt(5));
      boolean limited = mostServers > 0 && random.nextBoolean();
      prices.add(
          limited
              ? price.withMaxServers(mostServers - random.nextInt(1 + mostServers / 2))
              : price);
    }
    return problem.withPrices(prices);
  }

  static RequestClass repeating(String name, int deadline, int slots, long... pattern) {
    return RequestClass.of(
        name, deadline, Counts.generate(slots, slot -> pattern[slot % pattern.length]));
  }

  /** Solves, and fails unless the plan passes its check or is soundly infeasible. */
  static CapacityPlan solveChecked(CapacityProblem problem, CapacityOptions options) {
    CapacityPlan plan = IptvCapacity.solve(problem, options);
    assertThat(CapacityChecker.check(problem, options, plan).brokenRules())
        .as("%s with %s", problem, options)
        .isEqualTo(plan.status() == Status.INFEASIBLE ? List.of("window", "deadline") : List.of());
    return plan;
  }
}
