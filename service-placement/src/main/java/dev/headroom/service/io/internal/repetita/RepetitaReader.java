package dev.headroom.service.io.internal.repetita;

import com.google.common.base.CharMatcher;
import com.google.common.base.Splitter;
import com.google.common.primitives.Ints;
import dev.headroom.frontend.input.InputException;
import dev.headroom.frontend.input.InputFile;
import dev.headroom.frontend.internal.access.InputAccess;
import dev.headroom.service.io.internal.topology.RawTopology;
import dev.headroom.service.io.internal.topology.RawTopology.Item;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * Reads REPETITA's pair of files. A .graph lists nodes and directed edges, and a .demands lists the
 * traffic. Each list has a heading, a line of column names, and a line for each item. Nodes are
 * referred to by their position, rates are in kbps, and delays in microseconds.
 */
public final class RepetitaReader {
  private static final Splitter WORDS = Splitter.on(CharMatcher.whitespace()).omitEmptyStrings();

  private enum Section {
    NODES("label x y", "label @x @y"),
    EDGES("label src dest weight bw delay", "@name source target weight bw delay"),
    DEMANDS("label src dest bw", "@name source target value");

    private final String header;
    private final String attributes;

    Section(String header, String attributes) {
      this.header = header;
      this.attributes = attributes;
    }
  }

  /** A list, with the line of its heading and the number of items that this announces, if any. */
  private record Listing(long line, Optional<Integer> announced, List<Item> items) {}

  private final InputFile file;
  private final Map<Section, Listing> lists = new EnumMap<>(Section.class);
  private @Nullable Section section;

  private RepetitaReader(InputFile file) {
    this.file = file;
    file.forEachLine(this::readLine);
  }

  /**
   * Returns a graph with its demands. These are in the file that replaces the table of requests, or
   * else in the .demands of the graph's name, if there is one.
   */
  public static RawTopology read(InputFile file) {
    RepetitaReader graph = new RepetitaReader(file);
    if (!graph.lists.containsKey(Section.NODES)) {
      throw file.error(
          1, "This file has only demands. Give the .graph first, and this file after it.");
    }
    RawTopology raw = new RawTopology();
    raw.directed = Optional.of(true);
    raw.units.putAll(Map.of("bandwidth", "kbps", "delay", "us"));
    raw.notes.add(
        "Unless --unit says otherwise, rates were read as kbps and delays as microseconds. REPETITA's Rocketfuel graphs need --unit delay=ms.");
    graph
        .items(Section.NODES)
        .forEach(node -> raw.nodes.add(node.with("id", String.valueOf(raw.nodes.size()))));
    raw.links.addAll(uniquelyNamed(graph.items(Section.EDGES), "links", raw));
    boolean inline = graph.lists.containsKey(Section.DEMANDS);
    Path beside = file.path().resolveSibling(InputFile.stem(file.path()) + ".demands");
    raw.demandsFile =
        InputAccess.INSTANCE
            .inputs(file)
            .overrides()
            .table("requests")
            .or(() -> Optional.of(beside).filter(path -> !inline && Files.isRegularFile(path)))
            .map(InputAccess.INSTANCE.inputs(file)::open);
    if (raw.demandsFile.isPresent() || inline) {
      RepetitaReader demands = raw.demandsFile.map(RepetitaReader::new).orElse(graph);
      raw.demands.addAll(uniquelyNamed(demands.items(Section.DEMANDS), "demands", raw));
      raw.notes.add("The demands are those of " + demands.file.path() + ".");
    } else {
      raw.notes.add(
          "No demands were read. To read some, give their .demands file after the graph.");
    }
    return raw;
  }

  /** The format never refers to an edge or demand by its label, so labels may repeat. */
  private static List<Item> uniquelyNamed(List<Item> items, String things, RawTopology raw) {
    if (items.stream().map(item -> item.first(RawTopology.NAME)).distinct().count()
        < items.size()) {
      items.forEach(item -> item.fields().remove(RawTopology.NAME));
      raw.notes.add("Some " + things + " share a label, so all were numbered instead.");
    }
    return items;
  }

  private void readLine(long number, String line) {
    List<String> words = WORDS.splitToList(line);
    if (words.isEmpty() || words.get(0).startsWith("#") || begins(number, words)) {
      return;
    }
    Listing list = section == null ? null : lists.get(section);
    if (section == null || list == null) {
      throw file.error(number, "NODES, EDGES or DEMANDS is due here. Give a file of REPETITA.");
    }
    if (list.items().isEmpty() && String.join(" ", words).equalsIgnoreCase(section.header)) {
      return;
    }
    List<String> names = WORDS.splitToList(section.attributes);
    if (words.size() != names.size()) {
      throw file.error(
          number,
          InputException.quote(line.strip())
              + " has "
              + words.size()
              + " values. Give these: "
              + section.header
              + ".");
    }
    Item item = Item.at(number);
    for (int index = 0; index < names.size(); index++) {
      item.with(names.get(index), words.get(index));
    }
    list.items().add(item);
  }

  /** Begins a list if the line is a heading. */
  private boolean begins(long number, List<String> words) {
    Optional<Section> heading =
        Stream.of(Section.values()).filter(each -> each.name().equals(words.get(0))).findAny();
    if (heading.isEmpty() || words.size() > 2) {
      return false;
    }
    section = heading.get();
    Optional<Integer> announced = words.stream().skip(1).findAny().map(Ints::tryParse);
    if (lists.put(section, new Listing(number, announced, new ArrayList<>())) != null) {
      throw file.error(number, section + " occurs twice. Keep one list.");
    }
    return true;
  }

  private List<Item> items(Section wanted) {
    Listing list = lists.get(wanted);
    if (list == null) {
      throw file.error(1, "The file has no " + wanted + ". Is it the right one, and complete?");
    }
    int found = list.items().size();
    if (list.announced().orElse(found) != found) {
      throw file.error(
          list.line(),
          String.format(
              "%s announces %d lines, but %d follow. Complete the file, or correct the number.",
              wanted, list.announced().orElseThrow(), found));
    }
    return list.items();
  }
}
