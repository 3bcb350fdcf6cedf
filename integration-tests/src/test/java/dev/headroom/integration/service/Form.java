package dev.headroom.integration.service;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.headroom.server.internal.store.Folders;
import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.net.http.HttpRequest;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;

/** A form of fields and files, as {@code curl -F} sends it. */
final class Form {
  private static final String BOUNDARY = "--part-of-a-form";

  private final ByteArrayOutputStream bytes = new ByteArrayOutputStream();

  Form field(String name, String value) {
    return part("name=\"" + name + "\"", value.getBytes(UTF_8));
  }

  Form file(String field, String name, byte[] content) {
    return part("name=\"" + field + "\"; filename=\"" + name + "\"", content);
  }

  Form file(String field, String name, String content) {
    return file(field, name, content.getBytes(UTF_8));
  }

  /** Adds a folder's files, other than the ones named. */
  Form folder(String field, Path folder, String... except) throws IOException {
    for (String name : Folders.names(folder)) {
      if (!List.of(except).contains(name)) {
        file(field, name, Files.readAllBytes(folder.resolve(name)));
      }
    }
    return this;
  }

  private Form part(String disposition, byte[] content) {
    bytes.writeBytes(
        ("--" + BOUNDARY + "\r\nContent-Disposition: form-data; " + disposition + "\r\n\r\n")
            .getBytes(UTF_8));
    bytes.writeBytes(content);
    bytes.writeBytes("\r\n".getBytes(UTF_8));
    return this;
  }

  /** Sends the form in chunks, with no length given beforehand. */
  Client.Reply post(Client client, String path) {
    bytes.writeBytes(("--" + BOUNDARY + "--\r\n").getBytes(UTF_8));
    return client.send(
        "POST",
        path,
        HttpRequest.BodyPublishers.ofInputStream(
            () -> new ByteArrayInputStream(bytes.toByteArray())),
        "Content-Type",
        "multipart/form-data; boundary=" + BOUNDARY);
  }
}
