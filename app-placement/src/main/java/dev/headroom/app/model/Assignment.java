package dev.headroom.app.model;

/**
 * One instance of a plan, with its load.
 *
 * @param application its application's name
 * @param machine its machine's name
 * @param load the CPU demand that it serves
 */
public record Assignment(String application, String machine, double load) {
  /** Returns the instance without its load. */
  public Instance instance() {
    return Instance.of(application, machine);
  }
}
