package dev.headroom.integration.browser;

import static org.assertj.core.api.Assertions.assertThat;

import com.microsoft.playwright.Browser;
import com.microsoft.playwright.Locator;
import com.microsoft.playwright.Page;
import java.net.URI;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;

/** An offline browser tab that notes every console message, dialog and request. */
final class Tab implements AutoCloseable {
  /** Axes, labels and shades are grey or pale, so strong colour is data. */
  private static final String COUNT_COLOURED_PIXELS =
      """
      picture => {
        let count = 0;
        for (const canvas of picture.querySelectorAll('canvas')) {
          const copy = new OffscreenCanvas(canvas.width, canvas.height).getContext('2d');
          copy.drawImage(canvas, 0, 0);
          const { data } = copy.getImageData(0, 0, canvas.width, canvas.height);
          for (let i = 0; i < data.length; i += 4) {
            const [r, g, b] = [data[i], data[i + 1], data[i + 2]];
            if (data[i + 3] > 200 && Math.max(r, g, b) - Math.min(r, g, b) > 70) count++;
          }
        }
        return count;
      }
      """;

  private final Page page;
  private final List<String> complaints = new ArrayList<>();
  private final List<String> requests = new ArrayList<>();
  private String address = "";

  Tab(Browser browser) {
    // A zone and a language that no report uses, to show that they play no part.
    page =
        browser.newPage(
            new Browser.NewPageOptions()
                .setOffline(true)
                .setTimezoneId("Asia/Kathmandu")
                .setLocale("de-DE"));
    page.onConsoleMessage(message -> complaints.add(message.type() + ": " + message.text()));
    page.onPageError(complaints::add);
    page.onRequest(request -> requests.add(request.url()));
    page.onDialog(
        dialog -> {
          complaints.add("dialog: " + dialog.message());
          dialog.dismiss();
        });
  }

  /** Opens a report and waits until it is drawn. */
  void open(Path report) {
    address = report.toUri().toString();
    page.navigate(address);
    page.waitForSelector("body[data-ready]");
  }

  /** Prints the page, and returns how many elements matched a selector while it did. */
  int printed(String selector) {
    page.evaluate(
        "selector => addEventListener('beforeprint', () => window.printed = document.querySelectorAll(selector).length, { once: true })",
        selector);
    page.pdf();
    return (Integer) page.evaluate("window.printed");
  }

  /** Opens a server's page, which takes the tab online. */
  Page open(URI server) {
    address = server.toString();
    page.context().setOffline(false);
    page.navigate(address);
    return page;
  }

  /** Asserts that nothing went wrong, and that nothing was asked of any other server. */
  void assertQuietAndLocal() {
    assertThat(complaints).isEmpty();
    assertThat(requests).allMatch(request -> request.startsWith(address));
  }

  Locator find(String selector) {
    return page.locator(selector);
  }

  String text(String selector) {
    return find(selector).textContent();
  }

  int colouredPixels(Locator picture) {
    return (Integer) picture.evaluate(COUNT_COLOURED_PIXELS);
  }

  /** Points at the middle of a picture and returns its tooltip's text. */
  String tooltip(Locator picture) {
    picture.hover();
    return picture.locator(".tip").textContent();
  }

  void assertEveryChartIsDrawn() {
    List<Locator> sections = find("#charts section").all();
    assertThat(sections).isNotEmpty();
    for (Locator section : sections) {
      assertThat(colouredPixels(section)).as(section.locator("h3").textContent()).isGreaterThan(50);
    }
  }

  void assertQuiet() {
    assertThat(complaints).isEmpty();
    assertThat(requests).containsExactly(address);
  }

  @Override
  public void close() {
    page.close();
  }
}
