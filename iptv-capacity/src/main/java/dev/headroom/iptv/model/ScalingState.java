package dev.headroom.iptv.model;

import static java.util.Objects.requireNonNull;

import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;

/**
 * All that a scaling controller knows. Its size does not grow with time.
 *
 * @param options what it was made with
 * @param learnt its fleet, queue, forecasts and scores, to be stored and handed back unchanged
 */
public record ScalingState(ScalingOptions options, Map<String, List<Double>> learnt) {
  /** Copies the numbers, in order of name. */
  public ScalingState {
    requireNonNull(options, "options");
    Map<String, List<Double>> copy = new TreeMap<>();
    learnt.forEach((name, numbers) -> copy.put(name, List.copyOf(numbers)));
    learnt = Collections.unmodifiableMap(copy);
  }
}
