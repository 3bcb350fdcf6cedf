package dev.headroom.server.internal.ledger;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.google.common.primitives.Longs;
import dev.headroom.frontend.input.InputException;
import dev.headroom.frontend.input.Spelling;
import dev.headroom.server.internal.controller.Call;
import dev.headroom.server.internal.controller.ControllerKind;
import dev.headroom.server.internal.controller.LiveController;
import dev.headroom.server.internal.http.Api;
import dev.headroom.server.internal.http.Bodies;
import dev.headroom.server.internal.http.Problem;
import io.javalin.http.Context;
import java.sql.SQLException;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalLong;
import tools.jackson.databind.node.ArrayNode;
import tools.jackson.databind.node.ObjectNode;
import tools.jackson.databind.util.RawValue;

/** The routes of one engine's controllers. */
final class Routes<C extends LiveController> {
  /** A call's body is stored with its answer, so it has a smaller limit than a scenario. */
  private static final long CALL_BYTES = 256 << 10;

  private static final int LONGEST_KEY = 255;
  private static final int PAGE = 1000;

  private final String engine;
  private final ControllerKind<C> kind;
  private final Registry<C> registry;
  private final Limits limits;

  Routes(String engine, ControllerKind<C> kind, Registry<C> registry, Limits limits) {
    this.engine = engine;
    this.kind = kind;
    this.registry = registry;
    this.limits = limits;
  }

  void addTo(Api api) {
    String all = "/v1/" + engine + "/controllers";
    String one = all + "/{name}";
    api.get(all, this::list);
    api.put(one, this::create);
    api.get(one, ctx -> Bodies.reply(ctx, 200, view(ctx.pathParam("name"))));
    api.delete(one, this::delete);
    api.get(one + "/decisions", this::decisions);
    kind.calls().forEach(call -> api.post(one + "/" + call.name(), ctx -> call(ctx, call)));
    api.post(one + "/{call}", ctx -> call(ctx, spelt(ctx.pathParam("call"))));
    api.describe(Description.of(engine, kind));
  }

  private void list(Context ctx) {
    List<?> names = registry.names().stream().map(name -> Map.of("name", name)).toList();
    Bodies.reply(ctx, 200, Trees.object(Map.of("controllers", names)));
  }

  private void create(Context ctx) {
    String name = ctx.pathParam("name");
    Optional<List<String>> warnings = registry.create(name, Bodies.json(ctx, limits.body()));
    ObjectNode view = view(name);
    warnings
        .filter(some -> !some.isEmpty())
        .ifPresent(some -> view.set("warnings", Trees.of(some)));
    Bodies.reply(ctx, warnings.isPresent() ? 201 : 200, view);
  }

  private ObjectNode view(String name) {
    ObjectNode view = Bodies.MAPPER.createObjectNode().put("engine", engine).put("name", name);
    return registry
        .desk(name)
        .read(
            ledger ->
                view.put("sequence", ledger.store().last())
                    .setAll(Trees.object(ledger.controller().holdings())));
  }

  private void delete(Context ctx) {
    registry.delete(ctx.pathParam("name"));
    ctx.status(204);
  }

  /** Finds setCapacity under set-capacity too. */
  private Call<C> spelt(String name) {
    for (Call<C> call : kind.calls()) {
      if (Spelling.fold(call.name()).equals(Spelling.fold(name))) {
        return call;
      }
    }
    throw new Problem(
        404,
        "A controller has no call " + InputException.quote(name) + ".",
        "Use one of: " + String.join(", ", kind.calls().stream().map(Call::name).toList()) + ".");
  }

  private void call(Context ctx, Call<C> call) {
    Desk<C> desk = registry.desk(ctx.pathParam("name"));
    Optional<String> key =
        Optional.ofNullable(ctx.header("Idempotency-Key"))
            .filter(unused -> call.effect() != Call.Effect.READS);
    if (key.isPresent() && (key.get().isBlank() || key.get().length() > LONGEST_KEY)) {
      throw new Problem(
          400,
          "The Idempotency-Key is empty or too long.",
          "Give 1 to " + LONGEST_KEY + " characters, such as a UUID.");
    }
    ObjectNode row = Bodies.json(ctx, Math.min(CALL_BYTES, limits.body()));
    Ledger.Answer answer = desk.call(new Ledger.Order<>(call, row, key));
    if (answer.repeated()) {
      ctx.header("Idempotent-Replayed", "true");
    }
    ctx.contentType("application/json").result(answer.json());
  }

  private void decisions(Context ctx) {
    for (String parameter : ctx.queryParamMap().keySet()) {
      if (!parameter.equals("since") && !parameter.equals("limit")) {
        throw new Problem(
            400,
            "There is no parameter " + InputException.quote(parameter) + ".",
            "Use since and limit.");
      }
    }
    OptionalLong since = number(ctx, "since", 0);
    long limit = Math.min(PAGE, number(ctx, "limit", 1).orElse(PAGE));
    Desk<C> desk = registry.desk(ctx.pathParam("name"));
    Bodies.reply(ctx, 200, desk.read(ledger -> page(ledger.store(), since, limit)));
  }

  private static ObjectNode page(Store store, OptionalLong since, long limit) throws SQLException {
    long expired = store.lastExpired();
    long last = store.last();
    long after = since.orElse(expired);
    if (after < expired) {
      throw new Problem(
          410,
          "The decisions up to " + expired + " are no longer kept.",
          "GET the controller, and go on from its sequence.");
    } else if (after > last) {
      throw new Problem(
          409,
          "The last decision is "
              + last
              + ", so the controller was made anew or restored from a backup.",
          "GET the controller, and go on from its sequence.");
    }
    ObjectNode page = Bodies.MAPPER.createObjectNode();
    ArrayNode decisions = page.putArray("decisions");
    for (byte[] answer : store.answersAfter(after, limit)) {
      decisions.addRawValue(new RawValue(new String(answer, UTF_8)));
    }
    long next = after + decisions.size();
    return page.put("next", next).put("more", next < last);
  }

  private static OptionalLong number(Context ctx, String parameter, long least) {
    String text = ctx.queryParam(parameter);
    if (text == null) {
      return OptionalLong.empty();
    }
    Long number = Longs.tryParse(text);
    if (number == null || number < least) {
      throw new Problem(
          400,
          "The parameter " + parameter + " is " + InputException.quote(text) + ".",
          "Give a whole number from " + least + " up.");
    }
    return OptionalLong.of(number);
  }
}
