package dev.headroom.server.internal.http;

import com.google.common.base.Throwables;
import dev.headroom.common.solve.InvalidProblemException;
import dev.headroom.frontend.input.InputException;
import io.javalin.Javalin;
import io.javalin.config.JavalinConfig;
import io.javalin.http.Context;
import io.javalin.http.HttpResponseException;
import io.micrometer.core.instrument.Timer;
import java.io.Closeable;
import java.net.InetAddress;
import java.nio.ByteBuffer;
import java.time.Duration;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.TimeUnit;
import java.util.stream.IntStream;
import org.eclipse.jetty.server.Request;
import org.eclipse.jetty.server.Response;
import org.eclipse.jetty.server.handler.ErrorHandler;
import org.eclipse.jetty.util.Callback;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/**
 * Listens on a port: guards each request, routes it, times it, and words each failure as a problem.
 */
public final class Listener implements Closeable {
  private static final Logger LOG = LoggerFactory.getLogger(Listener.class);

  /** How long a stop waits for requests that have begun; well within a supervisor's patience. */
  private static final Duration DRAIN = Duration.ofSeconds(5);

  private static final String ROUTE = "headroom.route";
  private static final String SEE_ROUTES = "See /openapi.json for what can be asked.";

  private record Series(String route, int status) {}

  private final Map<Series, Timer> timers = new ConcurrentHashMap<>();
  private final Api api;
  private final Javalin javalin;

  /**
   * Starts to listen.
   *
   * @throws InputException if the port cannot be had
   */
  public Listener(Api api, Guard guard, InetAddress address, int port, long maxBody) {
    this.api = api;
    javalin = Javalin.create(config -> configure(config, guard, maxBody));
    try {
      javalin.start(address.getHostAddress(), port);
    } catch (RuntimeException e) {
      throw new InputException(
          "Port "
              + port
              + " of "
              + address.getHostAddress()
              + " cannot be had ("
              + Throwables.getRootCause(e).getMessage()
              + "). Give another --port or --host.",
          e);
    }
    javalin.jettyServer().server().setStopTimeout(DRAIN.toMillis());
  }

  private void configure(JavalinConfig config, Guard guard, long maxBody) {
    config.startup.showJavalinBanner = false;
    config.startup.showOldJavalinVersionWarning = false;
    config.startup.startupWatcherEnabled = false;
    config.http.prefer405over404 = true;
    config.jetty.modifyServer(server -> server.setErrorHandler(Listener::refuseMalformed));
    config.requestLogger.http(this::count);
    config.routes.before(
        ctx -> {
          ctx.header("X-Content-Type-Options", "nosniff").header("Cache-Control", "no-store");
          guard.check(ctx.req().getMethod(), ctx.path(), ctx::header);
          Bodies.requireAtMost(ctx.req().getContentLengthLong(), maxBody);
        });
    for (Api.Route route : api.routes()) {
      String name = route.method().name() + " " + route.path();
      config.routes.addHttpHandler(
          route.method(),
          route.path(),
          ctx -> {
            ctx.attribute(ROUTE, name);
            route.handler().handle(ctx);
          });
    }
    config.routes.exception(HttpResponseException.class, Listener::refuse);
    config.routes.exception(Exception.class, Listener::refuse);
  }

  private static void refuse(Exception failure, Context ctx) {
    Problem problem = problemOf(failure, ctx);
    if (problem.status() == 401) {
      ctx.res().addHeader("WWW-Authenticate", "Bearer realm=\"Headroom\"");
      ctx.res().addHeader("WWW-Authenticate", "Basic realm=\"Headroom\", charset=\"UTF-8\"");
    } else if (problem.status() == 429 || problem.status() == 503) {
      ctx.header("Retry-After", "5");
    }
    Bodies.reply(ctx, problem.status(), problem.toJson());
    ctx.contentType(Problem.MEDIA_TYPE);
  }

  private static Problem problemOf(Exception failure, Context ctx) {
    String request = ctx.req().getMethod() + " " + InputException.quote(ctx.path());
    if (failure instanceof Problem problem) {
      return problem;
    } else if (failure instanceof InputException || failure instanceof InvalidProblemException) {
      return Problem.ofInput(String.valueOf(failure.getMessage()));
    } else if (failure instanceof HttpResponseException unrouted) {
      return new Problem(unrouted.getStatus(), "There is no route " + request + ".", SEE_ROUTES);
    }
    LOG.error("{} failed: {}", request, Throwables.getStackTraceAsString(failure));
    return new Problem(
        500, "This is a bug in Headroom.", "Please report it with the server's log.");
  }

  /** Answers what Jetty refuses before any route sees it, such as a path with an encoded slash. */
  private static boolean refuseMalformed(Request request, Response response, Callback done) {
    Object reason = request.getAttribute(ErrorHandler.ERROR_MESSAGE);
    Problem problem =
        new Problem(response.getStatus(), "The request was refused (" + reason + ").", SEE_ROUTES);
    response.getHeaders().put("Content-Type", Problem.MEDIA_TYPE);
    response.write(true, ByteBuffer.wrap(Bodies.MAPPER.writeValueAsBytes(problem.toJson())), done);
    return true;
  }

  /** Labels by the route's pattern, so that no client can add series. */
  private void count(Context ctx, Float millis) {
    String route = ctx.attribute(ROUTE);
    timers
        .computeIfAbsent(new Series(route == null ? "none" : route, ctx.statusCode()), this::timer)
        .record((long) (millis * 1e6), TimeUnit.NANOSECONDS);
  }

  private Timer timer(Series series) {
    return Timer.builder("headroom.requests")
        .description("Requests, by route and status")
        .tags("route", series.route(), "status", String.valueOf(series.status()))
        .serviceLevelObjectives(
            IntStream.of(1, 5, 20, 100, 1000).mapToObj(Duration::ofMillis).toArray(Duration[]::new))
        .register(api.meters());
  }

  /** Returns the port that it listens on. */
  public int port() {
    return javalin.port();
  }

  @Override
  public void close() {
    try {
      javalin.stop();
    } catch (RuntimeException e) {
      LOG.warn("requests were still open {} s after the stop began", DRAIN.toSeconds());
    }
  }
}
