package dev.headroom.integration.browser;

import com.microsoft.playwright.Browser;
import com.microsoft.playwright.BrowserType;
import com.microsoft.playwright.Playwright;
import java.nio.file.Path;
import java.util.Map;
import org.junit.jupiter.api.extension.ExtensionContext;
import org.junit.jupiter.api.extension.ParameterContext;
import org.junit.jupiter.api.extension.ParameterResolver;

/** Gives each test a new {@link Tab} of the one browser that {@code HEADROOM_CHROMIUM} names. */
final class Chromium implements ParameterResolver {
  private record Running(Playwright playwright, Browser browser) implements AutoCloseable {
    static Running start() {
      Playwright playwright =
          Playwright.create(
              new Playwright.CreateOptions()
                  .setEnv(Map.of("PLAYWRIGHT_SKIP_BROWSER_DOWNLOAD", "1")));
      Path executable = Path.of(System.getenv("HEADROOM_CHROMIUM"));
      return new Running(
          playwright,
          playwright
              .chromium()
              .launch(new BrowserType.LaunchOptions().setExecutablePath(executable)));
    }

    @Override
    public void close() {
      playwright.close();
    }
  }

  @Override
  public boolean supportsParameter(ParameterContext parameter, ExtensionContext context) {
    return parameter.getParameter().getType() == Tab.class;
  }

  @Override
  public Tab resolveParameter(ParameterContext parameter, ExtensionContext context) {
    ExtensionContext.Namespace namespace = ExtensionContext.Namespace.create(Chromium.class);
    Running running =
        context
            .getRoot()
            .getStore(namespace)
            .computeIfAbsent(Running.class, unused -> Running.start(), Running.class);
    Tab tab = new Tab(running.browser());
    context.getStore(namespace).put(Tab.class, tab);
    return tab;
  }
}
