package dev.headroom.grid;

import static org.assertj.core.api.Assertions.assertThat;

import com.google.common.collect.Iterables;
import dev.headroom.grid.model.Adjustment;
import dev.headroom.grid.model.Amount;
import dev.headroom.grid.model.Decision;
import dev.headroom.grid.model.Resource;
import dev.headroom.grid.model.Share;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;

/**
 * Carries out a controller's adjustments one by one, as its caller would, and asserts that each can
 * be.
 */
final class Site {
  final Map<String, List<Share>> holdings = new HashMap<>();
  final Map<String, Amount> capacities = new HashMap<>();

  Site(List<Resource> resources) {
    resources.forEach(resource -> capacities.put(resource.name(), resource.capacity()));
  }

  void carryOut(Decision decision) {
    for (Adjustment step : decision.adjustments()) {
      assertThat(holdings.getOrDefault(step.request(), List.of()))
          .containsExactlyInAnyOrderElementsOf(step.from());
      Map<String, Amount> before =
          step.from().stream().collect(Collectors.toMap(Share::resource, Share::amount));
      holdings.put(step.request(), step.to());
      for (Share share : step.to()) {
        if (!before.getOrDefault(share.resource(), Amount.of(0)).covers(share.amount())) {
          assertThat(fits(share.resource())).as("%s in %s", step, decision).isTrue();
        }
      }
    }
    holdings.values().removeIf(List::isEmpty);
    assertThat(capacities.keySet()).allMatch(this::fits);
  }

  private boolean fits(String resource) {
    Map<String, Double> load = new HashMap<>();
    for (Share share : Iterables.concat(holdings.values())) {
      if (share.resource().equals(resource)) {
        share
            .amount()
            .types()
            .forEach(type -> load.merge(type, share.amount().get(type), Double::sum));
      }
    }
    return load.keySet().stream()
        .allMatch(type -> load.get(type) <= capacities.get(resource).get(type) + 1e-11);
  }
}
