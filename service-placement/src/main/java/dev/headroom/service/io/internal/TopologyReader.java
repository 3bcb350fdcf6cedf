package dev.headroom.service.io.internal;

import dev.headroom.frontend.document.XmlElement;
import dev.headroom.frontend.input.InputFile;
import dev.headroom.frontend.internal.access.DocumentAccess;
import dev.headroom.frontend.internal.reading.Ledger;
import dev.headroom.service.io.internal.gexf.GexfReader;
import dev.headroom.service.io.internal.gml.GmlReader;
import dev.headroom.service.io.internal.graphml.GraphMlReader;
import dev.headroom.service.io.internal.nodelink.NodeLinkReader;
import dev.headroom.service.io.internal.repetita.RepetitaReader;
import dev.headroom.service.io.internal.sndlib.SndlibNativeReader;
import dev.headroom.service.io.internal.sndlib.SndlibXmlReader;
import dev.headroom.service.io.internal.topology.RawTopology;
import java.util.regex.Pattern;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/**
 * Recognises the format of a topology file by its first characters, and calls that format's reader.
 */
public final class TopologyReader {
  private static final Logger LOG = LoggerFactory.getLogger(TopologyReader.class);

  /**
   * How much of a file is searched for the signs of a format. More would get past longer opening
   * comments, but reads more of every file.
   */
  private static final int HEAD_CHARACTERS = 1 << 16;

  /** Matches any run of white space and comments. */
  private static final String GAP = "[\\s\\h]*+(?:#.*+[\\s\\h]*+)*+";

  private static final Pattern SNDLIB_NATIVE =
      Pattern.compile("^\\?SNDlib|^\\h*NODES" + GAP + "\\(", Pattern.MULTILINE);
  private static final Pattern REPETITA = Pattern.compile(GAP + "(NODES|DEMANDS)\\b");
  private static final Pattern GML =
      Pattern.compile("\\bgraph" + GAP + "\\[", Pattern.CASE_INSENSITIVE);

  private TopologyReader() {}

  /** Returns the nodes, links and demands of a file, with nothing filled in yet. */
  public static RawTopology read(InputFile file) {
    RawTopology raw = parse(file);
    LOG.debug(
        "read {} nodes, {} links and {} demands from {}",
        raw.nodes.size(),
        raw.links.size(),
        raw.demands.size(),
        file.path());
    Ledger ledger = Ledger.of(file);
    ledger.read("nodes", file.path(), raw.nodes.size());
    ledger.read("links", file.path(), raw.links.size());
    return raw;
  }

  private static RawTopology parse(InputFile file) {
    String head = file.head(HEAD_CHARACTERS).stripLeading();
    if (head.startsWith("<")) {
      XmlElement root = XmlElement.read(file);
      return switch (root.name()) {
        case "graphml" -> GraphMlReader.read(file, root);
        case "gexf" -> GexfReader.read(file, root);
        case "network" -> SndlibXmlReader.read(file, root);
        default ->
            throw file.error(
                root.line(),
                "The root element is <" + root.name() + ">. Give GraphML, GEXF or SNDlib's XML.");
      };
    } else if (head.startsWith("{") || file.extension().equals("json")) {
      return NodeLinkReader.read(DocumentAccess.INSTANCE.readWithNonFinite(file));
    } else if (SNDLIB_NATIVE.matcher(head).find()) {
      return SndlibNativeReader.read(file);
    } else if (REPETITA.matcher(head).lookingAt()) {
      return RepetitaReader.read(file);
    } else if (GML.matcher(head).find()) {
      return GmlReader.read(file);
    }
    throw file.error(
        1,
        "This is no topology file. Give GraphML, GML, GEXF, SNDlib, REPETITA or node-link JSON.");
  }
}
