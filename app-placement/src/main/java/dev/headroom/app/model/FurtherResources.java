package dev.headroom.app.model;

import com.google.common.collect.ImmutableMap;
import dev.headroom.common.solve.Require;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Set;

/** The maps from resource to amount that machines and applications have. */
final class FurtherResources {
  private static final Set<String> BUILT_IN = Set.of("cpu", "memory", "cpu_reserved");

  private FurtherResources() {}

  static Map<String, Double> validCopy(Map<String, Double> amounts, String owner) {
    amounts.forEach(
        (resource, amount) -> {
          Require.name(resource, "resource");
          Require.that(
              !BUILT_IN.contains(resource),
              "The resource '%s' of %s is built in. Give a further resource another name.",
              resource,
              owner);
          Require.nonNegative(amount, resource, owner);
        });
    return ImmutableMap.copyOf(amounts);
  }

  static Map<String, Double> with(Map<String, Double> amounts, String resource, double amount) {
    Map<String, Double> changed = new LinkedHashMap<>(amounts);
    changed.put(resource, amount);
    return changed;
  }
}
