package dev.headroom.integration.browser;

import static org.assertj.core.api.Assertions.assertThat;

import com.microsoft.playwright.Download;
import com.microsoft.playwright.Locator;
import com.microsoft.playwright.Page;
import dev.headroom.integration.Engine;
import dev.headroom.server.internal.ServedEngine;
import dev.headroom.server.internal.Server;
import dev.headroom.server.internal.Settings;
import java.nio.file.Path;
import java.util.Map;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.ExtendWith;
import org.junit.jupiter.api.io.TempDir;

/** The server's page, as someone with only a spreadsheet and a browser uses it. */
@ExtendWith(Chromium.class)
class PageTest {
  private static final String DROP =
      """
      files => {
        const dataTransfer = new DataTransfer();
        for (const [name, text] of Object.entries(files)) dataTransfer.items.add(new File([text], name));
        document.querySelector('#drop').dispatchEvent(new DragEvent('drop', { dataTransfer, bubbles: true }));
      }
      """;

  @TempDir static Path data;
  private static Server server;

  @BeforeAll
  static void start() {
    server = Server.start(Settings.parse("--port=0", "--data=" + data), ServedEngine.all());
  }

  @AfterAll
  static void stop() {
    server.close();
  }

  private static Page open(Tab tab, Engine engine) {
    Page page = tab.open(server.address());
    page.setDefaultTimeout(60_000);
    page.selectOption("#engine", engine.module);
    return page;
  }

  /** Runs the form's job, which must end in this state. */
  private static void run(Page page, String state) {
    // Just after a scroll, a busy Chromium may hand a click to the report's frame. A key is safe.
    page.press("#run", "Enter");
    page.waitForSelector("#job:is([data-state=done], [data-state=failed], [data-state=refused])");
    assertThat(page.getAttribute("#job", "data-state")).as(page.innerText("#job")).isEqualTo(state);
  }

  @Test
  void theExampleGivesAReportAndAWorkbookThatPassesItsCheck(Tab tab, @TempDir Path folder) {
    Page page = open(tab, Engine.IPTV);
    page.click("#example");
    page.waitForSelector("#chosen li");
    page.fill("#option-time-limit", "20s");
    run(page, "done");
    Locator report = page.frameLocator("iframe").locator("body[data-ready]");
    assertThat(report.locator("h1").innerText()).contains("server");
    Download workbook = page.waitForDownload(() -> page.click("#outputs a[download='plan.xlsx']"));
    workbook.saveAs(folder.resolve("plan.xlsx"));

    page.selectOption("#verb", "check");
    page.setInputFiles("#usual input[type=file]", folder.resolve("plan.xlsx"));
    run(page, "done");
    assertThat(tab.text("#state")).isEqualTo("The plan passes its check.");
    tab.assertQuietAndLocal();
  }

  @Test
  void anErrorInADroppedFileIsShownAtItsRowAsText(Tab tab) {
    Page page = open(tab, Engine.IPTV);
    page.evaluate(
        DROP,
        Map.of(
            "classes.csv",
            "class,deadline\nlive,0\nvod,<i>x</i>\n",
            "demand.csv",
            "slot,live,vod\n0,1,2\n"));
    page.waitForSelector("#chosen li");
    run(page, "failed");
    assertThat(tab.find("#errors tbody td").allInnerTexts()).startsWith("classes", "3", "deadline");
    assertThat(tab.text("#errors samp")).isEqualTo("vod,<i>x</i>");
    assertThat(tab.find("#errors i").count()).isZero();
    tab.assertQuietAndLocal();
  }

  @Test
  void progressShowsAfterAReloadAndTheJobCanBeCancelled(Tab tab, @TempDir Path folder) {
    Path hard = folder.resolve("hard.xlsx");
    Engine.APP.run("generate", "--machines", 500, "--out", hard).exits(0);
    Page page = open(tab, Engine.APP);
    page.setInputFiles("#files", hard);
    page.fill("#option-time-limit", "30m");
    page.click("#run");
    page.waitForSelector("#job[data-state=running]");
    page.reload();
    page.waitForSelector("progress[value]");
    page.click("#cancel");
    page.waitForSelector("#job[data-state=cancelled]");
    tab.assertQuietAndLocal();
  }
}
