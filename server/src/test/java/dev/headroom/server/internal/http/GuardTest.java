package dev.headroom.server.internal.http;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import com.google.common.net.InetAddresses;
import java.net.InetAddress;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class GuardTest {
  private static final InetAddress LOOPBACK = InetAddress.getLoopbackAddress();
  private static final InetAddress ANY = InetAddresses.forString("0.0.0.0");
  private static final Guard PLAIN = new Guard(LOOPBACK, List.of(), Optional.empty());
  private static final Optional<String> TOKEN = Optional.of("sesame");
  private static final String BEARER = "Bearer sesame";

  private static int status(Guard guard, String method, Map<String, String> headers) {
    try {
      guard.check(method, "/v1/jobs", headers::get);
      return 200;
    } catch (Problem refusal) {
      return refusal.status();
    }
  }

  @ParameterizedTest
  @CsvSource({
    "localhost:8080, 200",
    "LOCALHOST, 200",
    "127.0.0.1:1, 200",
    "[::1]:8080, 200",
    "192.0.2.1:8080, 403",
    "localhost.other.example, 403",
    "127.0.0.1.other.example:8080, 403",
    "localhost:x, 403",
    "'', 403"
  })
  void onLoopbackOnlyLoopbacksNamesPass(String host, int expected) {
    assertThat(status(PLAIN, "GET", Map.of("Host", host))).isEqualTo(expected);
  }

  @ParameterizedTest
  @CsvSource({
    "http://localhost:8080, 200",
    "http://localhost:3000, 403",
    "http://localhost:8080.other.example, 403",
    "https://other.example, 403",
    "null, 403"
  })
  void onlyTheServersOwnOriginPasses(String origin, int expected) {
    assertThat(status(PLAIN, "POST", Map.of("Host", "localhost:8080", "Origin", origin)))
        .isEqualTo(expected);
  }

  @ParameterizedTest
  @CsvSource({
    "GET, cross-site, document, 200",
    "GET, cross-site, script, 403",
    "GET, same-site, iframe, 403",
    "POST, cross-site, document, 403",
    "POST, same-origin, empty, 200"
  })
  void anotherSiteMayOnlyLinkHere(String method, String site, String use, int expected) {
    assertThat(
            status(
                PLAIN,
                method,
                Map.of("Host", "localhost", "Sec-Fetch-Site", site, "Sec-Fetch-Dest", use)))
        .isEqualTo(expected);
  }

  @ParameterizedTest
  @CsvSource({
    "Bearer sesame, 200",
    "bearer sesame, 200",
    "Basic bWU6c2VzYW1l, 200",
    "Basic bWU6c2VzYW0=, 401",
    "Basic !, 401",
    "Bearer sesam, 401",
    "sesame, 401",
    "'', 401"
  })
  void theTokenIsABearersOrAPassword(String authorization, int expected) {
    Guard open = new Guard(ANY, List.of(), TOKEN);
    assertThat(status(open, "GET", Map.of("Host", "planner:8080", "Authorization", authorization)))
        .isEqualTo(expected);
  }

  @Test
  void aProxysNameIsOursOnceItIsListed() {
    Guard behind = new Guard(LOOPBACK, List.of("Plans.example"), TOKEN);
    for (String host : List.of("plans.example", "127.0.0.1:8080")) {
      assertThat(
              status(
                  behind,
                  "POST",
                  Map.of("Host", host, "Origin", "https://plans.example", "Authorization", BEARER)))
          .isEqualTo(200);
    }
    assertThat(status(behind, "GET", Map.of("Host", "other.example", "Authorization", BEARER)))
        .isEqualTo(403);
  }

  @Test
  void whatOtherMachinesCanReachNeedsAToken() {
    assertThatThrownBy(() -> new Guard(ANY, List.of(), Optional.empty()))
        .hasMessageContaining("HEADROOM_TOKEN");
    assertThatThrownBy(() -> new Guard(LOOPBACK, List.of("plans.example"), Optional.empty()))
        .hasMessageContaining("HEADROOM_TOKEN");
  }
}
