package dev.headroom.frontend.document;

import dev.headroom.frontend.input.InputFile;
import dev.headroom.frontend.internal.access.DocumentAccess;
import dev.headroom.frontend.internal.access.Listing;
import java.io.Reader;

/** Opens this package to the rest of Headroom. {@link DocumentAccess} finds it by name. */
final class Friend implements DocumentAccess {
  @Override
  public Node readWithNonFinite(InputFile file) {
    return Json.readWithNonFinite(file);
  }

  @Override
  public void streamJson(InputFile file, Reader text, Listing listing) {
    Json.stream(file, text, listing);
  }

  @Override
  public void streamYaml(InputFile file, Reader text, Listing listing) {
    Yaml.stream(file, text, listing);
  }

  @Override
  public Node parseJson(String name, String json) {
    return Json.parse(name, json);
  }
}
