package dev.headroom.frontend.report;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.FileNotFoundException;
import java.io.IOException;
import java.io.InputStream;
import java.security.MessageDigest;
import java.security.NoSuchAlgorithmException;
import java.util.Base64;
import java.util.List;

/** The style sheet and scripts that every page carries, and the policy that lets only them run. */
final class Assets {
  private static final String ECHARTS =
      "/META-INF/resources/webjars/echarts/5.3.1/dist/echarts.min.js";

  /** Kept here because hashing a megabyte would slow every run. A test recomputes it. */
  private static final String ECHARTS_HASH = "up/VQ00XWfwfCN9hDtxDmZk9PgDVs83dQvTPRnWK0p4=";

  private static final List<String> SCRIPTS =
      List.of(
          "format", "parts", "print", "axes", "periods", "lines", "bars", "gantt", "network",
          "table", "page");

  private Assets() {}

  static String style() throws IOException {
    return read("report.css");
  }

  static String echarts() throws IOException {
    return read(ECHARTS);
  }

  /** Returns our scripts as one, with the line ends that a browser hashes. */
  static String script() throws IOException {
    StringBuilder script = new StringBuilder("'use strict';\n");
    for (String name : SCRIPTS) {
      script.append(read(name + ".js"));
    }
    return script.toString().replace("\r\n", "\n");
  }

  /** Returns a content security policy that allows no request, and no script but these two. */
  static String policy(String script) {
    return "default-src 'none'; base-uri 'none'; form-action 'none'; img-src data:;"
        + " style-src 'unsafe-inline'; script-src 'sha256-"
        + ECHARTS_HASH
        + "' 'sha256-"
        + hash(script)
        + "'";
  }

  private static String hash(String script) {
    try {
      byte[] digest = MessageDigest.getInstance("SHA-256").digest(script.getBytes(UTF_8));
      return Base64.getEncoder().encodeToString(digest);
    } catch (NoSuchAlgorithmException e) {
      throw new IllegalStateException("Every Java platform has SHA-256", e);
    }
  }

  private static String read(String name) throws IOException {
    try (InputStream in = Assets.class.getResourceAsStream(name)) {
      if (in == null) {
        throw new FileNotFoundException(name + " is not on the class path");
      }
      return new String(in.readAllBytes(), UTF_8);
    }
  }
}
