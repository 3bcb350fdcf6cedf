package dev.headroom.server.internal.http;

import io.javalin.http.HttpStatus;
import java.util.List;
import java.util.Map;
import tools.jackson.databind.node.ArrayNode;
import tools.jackson.databind.node.ObjectNode;

/** A refusal, which is answered with the problem details of RFC 9457. Handlers throw it. */
public final class Problem extends RuntimeException {
  static final String MEDIA_TYPE = "application/problem+json";
  private static final long serialVersionUID = 1;

  private final int status;
  private final transient List<Fault> faults;

  /** Takes the HTTP status, a sentence about what is wrong, and one about what to do. */
  public Problem(int status, String detail, String remedy) {
    this(status, List.of(Fault.nowhere(detail, remedy)));
  }

  /** Takes the HTTP status and one fault or more. */
  public Problem(int status, List<Fault> faults) {
    super(faults.get(0).detail(), null, false, false);
    this.status = status;
    this.faults = List.copyOf(faults);
  }

  /** Returns the problem of bad input, from a message with a line for each fault. */
  public static Problem ofInput(String message) {
    return new Problem(400, Fault.parseAll(message, Map.of()));
  }

  /** Returns the HTTP status. */
  public int status() {
    return status;
  }

  /** Returns the details: the first fault at the top, and all of them under {@code errors}. */
  public ObjectNode toJson() {
    ObjectNode json = Bodies.MAPPER.createObjectNode();
    json.put("type", "about:blank").put("title", HttpStatus.forStatus(status).getMessage());
    json.put("status", status).setAll(faults.get(0).toJson());
    ArrayNode errors = json.putArray("errors");
    faults.forEach(fault -> errors.add(fault.toJson()));
    return json;
  }
}
