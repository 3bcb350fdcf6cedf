package dev.headroom.frontend.document;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.headroom.frontend.input.InputException;
import dev.headroom.frontend.input.InputFile;
import dev.headroom.frontend.input.Inputs;
import java.io.IOException;
import java.io.StringWriter;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class DocumentsTest {
  @TempDir Path folder;

  private InputFile file(String text) throws IOException {
    return new Inputs().open(Files.writeString(folder.resolve("document"), text));
  }

  @Test
  void bothReadersGiveBackRandomDocuments() throws IOException {
    Random random = new Random(7);
    for (int i = 0; i < 100; i++) {
      Object document = List.of(value(random, 3));
      StringWriter json = new StringWriter();
      Json.write(json, document);
      assertThat(plain(Json.read(file(json.toString())))).isEqualTo(document);
      assertThat(plain(Yaml.read(file(json.toString())))).isEqualTo(document);
    }
  }

  private static Object value(Random random, int depth) {
    IntStream size = IntStream.range(0, random.nextInt(4));
    return switch (depth == 0 ? 0 : random.nextInt(3)) {
      case 0 -> "é\"\n" + random.nextInt(100);
      case 1 -> size.mapToObj(i -> value(random, depth - 1)).toList();
      default ->
          size.boxed().collect(Collectors.toMap(i -> "key" + i, i -> value(random, depth - 1)));
    };
  }

  private static Object plain(Node node) {
    if (node.isMapping()) {
      return node.fields().entrySet().stream()
          .collect(Collectors.toMap(Map.Entry::getKey, field -> plain(field.getValue())));
    }
    return node.isList() ? node.items().stream().map(DocumentsTest::plain).toList() : node.text();
  }

  @Test
  void errorsNameTheLine() {
    assertThatThrownBy(() -> Json.read(file("{\"a\": 1,\n\"a\": 2}")))
        .hasMessageContainingAll("line 2", "twice");
    assertThatThrownBy(() -> Yaml.read(file("a: 1\na: 2")))
        .hasMessageContainingAll("line 2", "twice");
    assertThatThrownBy(() -> Json.read(file("[1,\n2"))).hasMessageContaining("line 2");
    assertThatThrownBy(() -> Yaml.read(file("a: 1\n b: [2"))).hasMessageContaining("line 2");
    assertThatThrownBy(() -> Json.read(file("{\"a\":\n4.9}")).get("a").wholeNumber())
        .hasMessageContaining("line 2, key a: found '4.9'");
  }

  @Test
  void refusesDeepNestingAndRunawayAliases() {
    assertThatThrownBy(() -> Json.read(file("[".repeat(100_000)))).hasMessageContaining("nesting");
    assertThatThrownBy(() -> Yaml.read(file("[".repeat(100_000)))).hasMessageContaining("nesting");
    assertThatThrownBy(() -> XmlElement.read(file("<a>".repeat(100_000))))
        .hasMessageContaining("nesting");
    String aliases =
        IntStream.range(1, 40)
            .mapToObj(i -> "k%d: &a%d [*a%d, *a%d]\n".formatted(i, i, i - 1, i - 1))
            .collect(Collectors.joining("", "k: &a0 x\n", ""));
    assertThatThrownBy(() -> Yaml.read(file(aliases))).hasMessageContaining("aliases expand");
  }

  @Test
  void xmlResolvesNoEntity() throws IOException {
    Path other = Files.writeString(folder.resolve("other.txt"), "hidden");
    InputFile xml = file("<!DOCTYPE a [<!ENTITY x SYSTEM '" + other.toUri() + "'>]><a>&x;</a>");
    assertThatThrownBy(() -> XmlElement.read(xml))
        .isInstanceOf(InputException.class)
        .hasMessageNotContaining("hidden");
    XmlElement root =
        XmlElement.read(
            file(
                "<!DOCTYPE a SYSTEM 'missing.dtd'>\n<a xmlns='urn:x'><b id='1'> x &amp; y </b></a>"));
    assertThat(root.children("b"))
        .singleElement()
        .isEqualTo(new XmlElement("b", 2, Map.of("id", "1"), List.of(), "x & y"));
  }
}
