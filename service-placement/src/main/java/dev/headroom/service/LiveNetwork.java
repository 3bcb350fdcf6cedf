package dev.headroom.service;

import dev.headroom.common.solve.InvalidProblemException;
import dev.headroom.service.internal.solver.Controller;
import dev.headroom.service.model.Element;
import dev.headroom.service.model.Network;
import dev.headroom.service.model.NetworkState;
import dev.headroom.service.model.Request;
import dev.headroom.service.model.Route;
import dev.headroom.service.model.RoutingOptions;
import java.util.List;
import java.util.Optional;

/**
 * A network that admits and releases connections as they come, and reroutes them round failures.
 *
 * <p>Several threads may call it: each call takes effect whole, one after another, so an admission
 * reserves everything or nothing. It has no clock, and so ignores a request's start and end.
 */
public final class LiveNetwork {
  private final Controller controller;

  private LiveNetwork(Controller controller) {
    this.controller = controller;
  }

  /** Returns an idle network. Of the options' budget only the seed counts. */
  public static LiveNetwork of(Network network, RoutingOptions options) {
    return resume(
        new NetworkState(network, options, List.of(), List.of(), NetworkState.History.NONE));
  }

  /**
   * Returns a network that decides as the one of the snapshot would have.
   *
   * @throws InvalidProblemException if a connection of the state is unsound
   */
  public static LiveNetwork resume(NetworkState state) {
    return new LiveNetwork(Controller.resume(state));
  }

  /**
   * Decides a request. If it is accepted, its route stays reserved until released or lost.
   *
   * @throws InvalidProblemException if it names an unknown node, or is already being carried
   */
  public synchronized Route admit(Request request) {
    return controller.admit(request);
  }

  /** Frees what a connection holds, and returns whether it was being carried. */
  public synchronized boolean release(String request) {
    return controller.release(request);
  }

  /**
   * Takes a link or node down, and routes again all that it carried, the most valuable first.
   *
   * @return for each connection hit its new route, or a rejection if it is lost
   * @throws InvalidProblemException if the network has no such element
   */
  public synchronized List<Route> fail(Element element) {
    return controller.fail(List.of(element));
  }

  /**
   * Brings a link or node back. No connection moves, and one that was lost must be admitted anew.
   *
   * @throws InvalidProblemException if the network has no such element
   */
  public synchronized void restore(Element element) {
    controller.restore(element);
  }

  /** Returns the present route of a connection, or nothing if it is not being carried. */
  public synchronized Optional<Route> route(String request) {
    return controller.route(request);
  }

  /** Returns the whole state, for {@link #resume}. */
  public synchronized NetworkState snapshot() {
    return controller.snapshot();
  }
}
