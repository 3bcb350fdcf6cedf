package dev.headroom.server.internal.http;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.google.common.base.Splitter;
import com.google.common.net.HostAndPort;
import com.google.common.net.InetAddresses;
import dev.headroom.frontend.input.InputException;
import java.net.InetAddress;
import java.security.MessageDigest;
import java.util.Base64;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/**
 * Decides who may ask.
 *
 * <p>Any page in the user's browser can send requests to loopback. One of another site gives itself
 * away by {@code Origin} or {@code Sec-Fetch-Site}. One whose name was pointed at this machine (DNS
 * rebinding) gives itself away by {@code Host}. Beyond loopback, the token is what protects.
 */
public final class Guard {
  private static final Pattern ORIGIN = Pattern.compile("(https?)://(.+)");

  private final boolean loopback;
  private final Set<String> names;
  private final Optional<byte[]> token;

  /**
   * Takes the address that is listened on, the further names of the server, and the token.
   *
   * @throws InputException if other machines could reach a server that has no token
   */
  public Guard(InetAddress address, List<String> names, Optional<String> token) {
    this.loopback = address.isLoopbackAddress();
    this.names = names.stream().map(Guard::hostOf).collect(Collectors.toSet());
    this.token = token.map(text -> text.getBytes(UTF_8));
    if (token.isEmpty() && (!loopback || !names.isEmpty())) {
      throw new InputException(
          (loopback ? "--allow-host" : "--host")
              + ": other machines could reach the server, so it needs a token. Set HEADROOM_TOKEN"
              + " to a long random text, or leave the option out.");
    }
    if (this.names.contains("")) {
      throw new InputException(
          "--allow-host: this is no host's name. Give one such as plans.example.org.");
    }
  }

  /** Throws a {@link Problem} unless a request with these headers may go on. */
  void check(String method, String path, Function<String, @Nullable String> headers) {
    String host = lowerCase(headers.apply("Host"));
    if (!isOurs(hostOf(host))) {
      throw new Problem(
          403,
          "The server does not go by the name " + InputException.quote(host) + ".",
          "Call it localhost, or start it with --allow-host and this name.");
    }
    String origin = lowerCase(headers.apply("Origin"));
    boolean followsLink =
        method.equals("GET") && lowerCase(headers.apply("Sec-Fetch-Dest")).equals("document");
    boolean otherSite = lowerCase(headers.apply("Sec-Fetch-Site")).endsWith("-site");
    if ((!origin.isEmpty() && !isOurPage(origin, host)) || (otherSite && !followsLink)) {
      throw new Problem(
          403,
          "A page of another site may not use this server.",
          "Use the server's own page, or a client that is no browser.");
    }
    if (token.isPresent()
        && !path.equals(Api.HEALTH)
        && !MessageDigest.isEqual(offered(headers.apply("Authorization")), token.get())) {
      throw new Problem(
          401,
          "The token is missing or wrong.",
          "Send the header 'Authorization: Bearer TOKEN'. In a browser, give it as the password.");
    }
  }

  private boolean isOurs(String host) {
    if (host.equals("localhost") || names.contains(host)) {
      return true;
    } else if (InetAddresses.isInetAddress(host)) {
      return !loopback || InetAddresses.forString(host).isLoopbackAddress();
    }
    // Beyond loopback, the names that lead here are unknown unless they were listed.
    return !loopback && names.isEmpty();
  }

  /** A proxy for TLS may put its own Host in place of the listed name that the browser used. */
  private boolean isOurPage(String origin, String host) {
    Matcher parts = ORIGIN.matcher(origin);
    return parts.matches()
        && (parts.group(2).equals(host)
            || (parts.group(1).equals("https") && names.contains(parts.group(2))));
  }

  /** Returns a bearer token, or the password of a browser's own dialog. */
  private static byte[] offered(@Nullable String authorization) {
    List<String> words =
        Splitter.on(' ').trimResults().limit(2).splitToList(String.valueOf(authorization));
    if (words.size() == 2 && words.get(0).equalsIgnoreCase("Bearer")) {
      return words.get(1).getBytes(UTF_8);
    } else if (words.size() == 2 && words.get(0).equalsIgnoreCase("Basic")) {
      try {
        String pair = new String(Base64.getDecoder().decode(words.get(1)), UTF_8);
        return pair.substring(pair.indexOf(':') + 1).getBytes(UTF_8);
      } catch (IllegalArgumentException notBase64) {
        return new byte[0];
      }
    }
    return new byte[0];
  }

  private static String hostOf(String authority) {
    try {
      return HostAndPort.fromString(lowerCase(authority)).getHost();
    } catch (IllegalArgumentException malformed) {
      return "";
    }
  }

  private static String lowerCase(@Nullable String header) {
    return header == null ? "" : header.toLowerCase(Locale.ROOT);
  }
}
