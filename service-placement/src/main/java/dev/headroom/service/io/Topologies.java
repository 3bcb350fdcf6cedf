package dev.headroom.service.io;

import dev.headroom.frontend.document.Json;
import dev.headroom.frontend.document.XmlElement;
import dev.headroom.frontend.input.InputException;
import dev.headroom.frontend.input.InputFile;
import dev.headroom.frontend.input.Inputs;
import dev.headroom.service.model.RoutingProblem;
import java.nio.file.Path;
import java.util.List;
import java.util.regex.Pattern;

/** Reads GraphML, GML, SNDlib (native and XML) and node-link JSON, told apart by their content. */
public final class Topologies {
  private static final int HEAD_CHARACTERS = 1 << 16;

  /** Spaces and comments. */
  private static final String GAP = "[\\s\\h]*+(?:#.*+[\\s\\h]*+)*+";

  private static final Pattern SNDLIB_NATIVE =
      Pattern.compile("^\\?SNDlib|^\\h*NODES" + GAP + "\\(", Pattern.MULTILINE);
  private static final Pattern GML =
      Pattern.compile("\\bgraph" + GAP + "\\[", Pattern.CASE_INSENSITIVE);

  /**
   * What a topology file holds.
   *
   * @param problem its nodes and links, no services, and its demands as requests with no chain
   * @param notes what was filled in, renamed or left out, and how often
   */
  public record Imported(RoutingProblem problem, List<String> notes) {
    /** Copies the list. */
    public Imported {
      notes = List.copyOf(notes);
    }
  }

  private Topologies() {}

  /**
   * Reads a file, which may be gzipped.
   *
   * @throws InputException if it is in none of the formats, or has faults
   */
  public static Imported read(Path file, TopologyDefaults defaults) {
    return read(new Inputs().open(file), defaults);
  }

  /** Reads a file that was opened with the caller's own options. */
  public static Imported read(InputFile file, TopologyDefaults defaults) {
    return new TopologyBuilder(file, parse(file), defaults).build();
  }

  private static RawTopology parse(InputFile file) {
    String head = file.head(HEAD_CHARACTERS).stripLeading();
    if (head.startsWith("<")) {
      XmlElement root = XmlElement.read(file);
      return switch (root.name()) {
        case "graphml" -> GraphMlReader.read(file, root);
        case "network" -> SndlibXmlReader.read(file, root);
        default ->
            throw file.error(
                root.line(),
                "The root element is <" + root.name() + ">. Give GraphML or SNDlib's XML.");
      };
    } else if (head.startsWith("{") || file.extension().equals("json")) {
      return NodeLinkReader.read(Json.read(file));
    } else if (SNDLIB_NATIVE.matcher(head).find()) {
      return SndlibNativeReader.read(file);
    } else if (GML.matcher(head).find()) {
      return GmlReader.read(file);
    }
    throw file.error(1, "This is no topology file. Give GraphML, GML, SNDlib or node-link JSON.");
  }
}
