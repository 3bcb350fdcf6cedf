package dev.headroom.server.internal.controller;

import dev.headroom.frontend.table.TableSpec;
import java.util.List;
import java.util.Map;
import java.util.function.BiFunction;

/**
 * One of the library's calls on a controller.
 *
 * @param name the library's name for it
 * @param summary a sentence about what it does
 * @param effect what it may do to the controller
 * @param forms the tables of which its body is a row; the one that names most of its columns counts
 * @param nested the tables whose rows the body may list, each under its name
 * @param action reads the body and makes the call. If it throws an {@code InputException} or an
 *     {@code InvalidProblemException}, it has changed nothing
 * @param <C> the controller
 */
public record Call<C>(
    String name,
    String summary,
    Effect effect,
    List<TableSpec> forms,
    List<TableSpec> nested,
    BiFunction<C, Body, Reply> action) {

  /** What a call may do to its controller. */
  public enum Effect {
    /** Nothing, so it is neither numbered nor stored. */
    READS,
    /** It makes a decision. */
    DECIDES,
    /** It makes a decision that may raise the controller's size, so a full one refuses it. */
    GROWS
  }

  /** Returns a call that makes a decision. */
  public static <C> Call<C> deciding(
      String name, String summary, BiFunction<C, Body, Reply> action, TableSpec... forms) {
    return new Call<>(name, summary, Effect.DECIDES, List.of(forms), List.of(), action);
  }

  /** Returns a call that makes a decision, and may raise the controller's size. */
  public static <C> Call<C> growing(
      String name, String summary, BiFunction<C, Body, Reply> action, TableSpec... forms) {
    return new Call<>(name, summary, Effect.GROWS, List.of(forms), List.of(), action);
  }

  /** Returns a call that changes nothing. */
  public static <C> Call<C> reading(
      String name, String summary, BiFunction<C, Body, Map<String, Object>> query, TableSpec form) {
    return new Call<>(
        name,
        summary,
        Effect.READS,
        List.of(form),
        List.of(),
        (controller, body) -> new Reply(query.apply(controller, body), Change.edits()));
  }

  /** Returns this call with a table whose rows its body may list. */
  public Call<C> withNested(TableSpec table) {
    return new Call<>(name, summary, effect, forms, List.of(table), action);
  }
}
