package dev.headroom.server.internal.job;

import dev.headroom.frontend.input.InputException;
import dev.headroom.server.internal.catalog.Argument;
import dev.headroom.server.internal.http.Bodies;
import dev.headroom.server.internal.http.Problem;
import dev.headroom.server.internal.store.TableFiles;
import java.io.IOException;
import java.io.InputStream;
import tools.jackson.core.JacksonException;
import tools.jackson.core.JsonParser;
import tools.jackson.core.JsonToken;
import tools.jackson.core.exc.JacksonIOException;

/**
 * Reads {@code {"scenario": ..., "options": ...}} as it arrives, so that no table is held in
 * memory.
 */
final class JsonBody {
  private JsonBody() {}

  static void read(InputStream body, Submission job) throws IOException {
    try (JsonParser parser = Bodies.MAPPER.createParser(body)) {
      if (parser.nextToken() == null) {
        return;
      }
      requireObject(parser, "The body");
      for (String name; (name = parser.nextName()) != null; ) {
        parser.nextToken();
        switch (name) {
          case Argument.SCENARIO -> readScenario(parser, job);
          case "options" -> readOptions(parser, job);
          default ->
              throw new Problem(
                  400,
                  "The body's member " + InputException.quote(name) + " is unknown.",
                  "Put tables under 'scenario', and all else under 'options'.");
        }
      }
      requireEnd(parser);
    } catch (JacksonIOException e) {
      throw e.getCause();
    } catch (JacksonException e) {
      throw Bodies.malformed(e);
    }
  }

  /** Reads the options of a form's field. */
  static void readOptions(String text, Submission job) throws IOException {
    try (JsonParser parser = Bodies.MAPPER.createParser(text)) {
      parser.nextToken();
      readOptions(parser, job);
      requireEnd(parser);
    } catch (JacksonException e) {
      throw Bodies.malformed(e);
    }
  }

  /** A verb that reads no scenario takes an empty one, which clients send out of habit. */
  private static void readScenario(JsonParser parser, Submission job) throws IOException {
    boolean unread = job.verb().argument(Argument.SCENARIO).isEmpty();
    if (parser.hasToken(JsonToken.VALUE_NULL)
        || (unread
            && parser.isExpectedStartObjectToken()
            && parser.nextToken() == JsonToken.END_OBJECT)) {
      return;
    }
    readValue(parser, job.argument(Argument.SCENARIO), job);
  }

  private static void readOptions(JsonParser parser, Submission job) throws IOException {
    if (!parser.hasToken(JsonToken.VALUE_NULL)) {
      requireObject(parser, "'options'");
      for (String name; (name = parser.nextName()) != null; ) {
        parser.nextToken();
        readValue(parser, job.argument(name), job);
      }
    }
  }

  private static void readValue(JsonParser parser, Argument argument, Submission job)
      throws IOException {
    boolean object = parser.isExpectedStartObjectToken();
    if (object && argument.takesFiles()) {
      TableFiles.write(parser, job.tables(argument));
    } else if (object && argument.shape() != Argument.Shape.ONE) {
      for (String key; (key = parser.nextName()) != null; ) {
        parser.nextToken();
        job.add(argument, key + "=" + scalar(parser, argument));
      }
    } else if (parser.isExpectedStartArrayToken() && argument.shape() != Argument.Shape.ONE) {
      while (parser.nextToken() != JsonToken.END_ARRAY) {
        job.add(argument, scalar(parser, argument));
      }
    } else if (!parser.hasToken(JsonToken.VALUE_NULL)) {
      job.add(argument, scalar(parser, argument));
    }
  }

  private static String scalar(JsonParser parser, Argument argument) {
    if (!parser.currentToken().isScalarValue() || parser.hasToken(JsonToken.VALUE_NULL)) {
      throw new Problem(
          400,
          InputException.quote(argument.name()) + " has a value of the wrong form.",
          argument.takesFiles()
              ? "Give {TABLE: ROWS}, or a job's id."
              : "Give a text, a number, true or false, as in " + argument.label() + ".");
    }
    return parser.getString();
  }

  private static void requireObject(JsonParser parser, String what) {
    if (!parser.isExpectedStartObjectToken()) {
      throw new Problem(400, what + " is not a JSON object.", "Send one, as /openapi.json shows.");
    }
  }

  private static void requireEnd(JsonParser parser) {
    if (parser.nextToken() != null) {
      throw new Problem(400, "More follows the JSON object.", "Send one object.");
    }
  }
}
