package dev.headroom.server.internal.http;

import static java.util.Objects.requireNonNull;

import io.javalin.http.Context;
import java.io.IOException;
import java.io.InputStream;
import tools.jackson.core.JacksonException;
import tools.jackson.core.StreamReadFeature;
import tools.jackson.databind.DeserializationFeature;
import tools.jackson.databind.JsonNode;
import tools.jackson.databind.cfg.JsonNodeFeature;
import tools.jackson.databind.json.JsonMapper;
import tools.jackson.databind.node.ObjectNode;

/** Reads requests within a limit, and writes replies. */
public final class Bodies {
  /** Keeps decimals exact, and refuses a repeated key. */
  public static final JsonMapper MAPPER =
      JsonMapper.builder()
          .enable(DeserializationFeature.USE_BIG_DECIMAL_FOR_FLOATS)
          .enable(StreamReadFeature.STRICT_DUPLICATE_DETECTION)
          .disable(JsonNodeFeature.STRIP_TRAILING_BIGDECIMAL_ZEROES)
          .build();

  /** The media type of an .xlsx file. */
  public static final String WORKBOOK =
      "application/vnd.openxmlformats-officedocument.spreadsheetml.sheet";

  private Bodies() {}

  /** Returns a request's JSON object. An empty body is an empty object. */
  public static ObjectNode json(Context ctx, long maxBytes) {
    try {
      JsonNode body = MAPPER.readTree(stream(ctx, maxBytes));
      if (body instanceof ObjectNode object) {
        return object;
      } else if (body.isMissingNode()) {
        return MAPPER.createObjectNode();
      }
      throw new Problem(400, "The body is not a JSON object.", "Send one, as /openapi.json shows.");
    } catch (JacksonException e) {
      throw malformed(e);
    }
  }

  /**
   * Returns a request's bytes. Reading throws a {@link Problem} past the limit or if they break
   * off.
   */
  public static InputStream stream(Context ctx, long maxBytes) {
    requireAtMost(ctx.req().getContentLengthLong(), maxBytes);
    InputStream body = ctx.bodyInputStream();
    return new InputStream() {
      private long count;

      @Override
      public int read() {
        byte[] one = new byte[1];
        return read(one, 0, 1) < 0 ? -1 : one[0] & 0xff;
      }

      @Override
      public int read(byte[] into, int offset, int length) {
        try {
          int read = body.read(into, offset, length);
          count += Math.max(0, read);
          requireAtMost(count, maxBytes);
          return read;
        } catch (IOException e) {
          throw new Problem(400, "The body broke off.", "Send the request again.");
        }
      }
    };
  }

  static void requireAtMost(long bytes, long maxBytes) {
    if (bytes > maxBytes) {
      throw new Problem(
          413,
          "The body is over the limit of " + maxBytes + " bytes.",
          "Send less. For a scenario, gzip its files or raise the server's --max-body.");
    }
  }

  /** Returns the problem of a body that is not JSON. */
  public static Problem malformed(JacksonException e) {
    if (e.getCause() instanceof Problem problem) {
      return problem;
    }
    String reason = e.getOriginalMessage().replaceAll("(?s)(, from `| ?\\(?[^(]*\\[Source).*", "");
    return new Problem(
        400,
        "The body is not JSON that can be read (" + reason + ").",
        e.getLocation() == null
            ? "Correct it."
            : "Correct it near line "
                + e.getLocation().getLineNr()
                + ", column "
                + e.getLocation().getColumnNr()
                + ".");
  }

  /** Answers with JSON. */
  public static void reply(Context ctx, int status, JsonNode body) {
    ctx.status(status).contentType("application/json").result(MAPPER.writeValueAsBytes(body));
  }

  /** Returns a JSON object that lies beside a class. */
  public static ObjectNode resource(Class<?> beside, String name) {
    return (ObjectNode) MAPPER.readTree(requireNonNull(beside.getResourceAsStream(name), name));
  }
}
