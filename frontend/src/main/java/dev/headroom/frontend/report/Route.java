package dev.headroom.frontend.report;

import java.util.ArrayList;
import java.util.List;

/** A walk through a {@link NetworkChart}, built step by step. */
public final class Route {
  /** Crosses the link of this name, or makes a stop with this label. */
  record Step(boolean crosses, String text) {}

  final String name;
  final String start;
  final List<Step> steps = new ArrayList<>();
  private String detail = "";

  private Route(String name, String start) {
    this.name = name;
    this.start = start;
  }

  /** Begins a route at a node. */
  public static Route from(String name, String node) {
    return new Route(name, node);
  }

  /** Goes on to the other end of a link that touches the node reached so far. */
  public Route cross(String link) {
    steps.add(new Step(true, link));
    return this;
  }

  /** Labels the node reached so far. */
  public Route stop(String label) {
    steps.add(new Step(false, label));
    return this;
  }

  /** Sets a few words to show when the route is chosen. */
  public Route detail(String detail) {
    this.detail = detail;
    return this;
  }

  String detailText() {
    return detail;
  }
}
