package dev.headroom.frontend.internal.xlsx;

import com.fasterxml.aalto.stax.InputFactoryImpl;
import com.google.common.base.Ascii;
import com.google.common.io.Files;
import dev.headroom.frontend.input.Limits;
import java.io.IOException;
import java.io.InputStream;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.zip.ZipEntry;
import java.util.zip.ZipFile;
import javax.xml.stream.XMLInputFactory;
import javax.xml.stream.XMLStreamConstants;
import javax.xml.stream.XMLStreamException;
import javax.xml.stream.XMLStreamReader;

/**
 * The XML files in a workbook's archive, and the links between them. Only local names count, since
 * the Strict and the Transitional form of the format differ in their namespaces.
 */
final class Parts {
  /** Takes the reader at each start tag, and may read on from there. */
  interface Visitor {
    void at(XMLStreamReader element) throws XMLStreamException;
  }

  /** A link to another part. Its kind is the last word of its type, such as "worksheet". */
  record Link(String id, String kind, String part) {}

  private final ZipFile archive;
  private final Map<String, ZipEntry> entries = new HashMap<>();
  private final XMLInputFactory factory = new InputFactoryImpl();

  Parts(ZipFile archive) {
    this.archive = archive;
    archive.stream().forEach(entry -> entries.put(key(entry.getName()), entry));
    factory.setProperty(XMLInputFactory.SUPPORT_DTD, false);
    factory.setProperty(XMLInputFactory.IS_SUPPORTING_EXTERNAL_ENTITIES, false);
  }

  private static String key(String part) {
    return Files.simplifyPath("/" + Ascii.toLowerCase(part).replace('\\', '/'));
  }

  boolean has(String part) {
    return entries.containsKey(key(part));
  }

  void read(String part, Visitor visitor) throws IOException {
    ZipEntry entry = entries.get(key(part));
    if (entry == null) {
      throw new IOException("its part " + part + " is missing");
    }
    try (InputStream in = archive.getInputStream(entry)) {
      XMLStreamReader xml = factory.createXMLStreamReader(in);
      while (xml.hasNext()) {
        if (xml.next() == XMLStreamConstants.START_ELEMENT) {
          visitor.at(xml);
        }
      }
    } catch (XMLStreamException | RuntimeException e) {
      String cause = String.valueOf(e.getMessage()).lines().findFirst().orElse("");
      throw new IOException("its part " + part + " is damaged: " + cause, e);
    }
  }

  /** Returns the links of a part; of the whole archive, for the empty name. */
  List<Link> links(String part) throws IOException {
    String folder = part.substring(0, part.lastIndexOf('/') + 1);
    String list = folder + "_rels/" + part.substring(folder.length()) + ".rels";
    List<Link> links = new ArrayList<>();
    if (has(list)) {
      read(
          list,
          xml -> {
            String type = attribute(xml, "Type");
            String target = attribute(xml, "Target");
            links.add(
                new Link(
                    attribute(xml, "Id"),
                    type.substring(type.lastIndexOf('/') + 1),
                    target.startsWith("/") ? target.substring(1) : folder + target));
          });
    }
    return links;
  }

  /** Returns the first part of this kind that a part links to, if the archive has it. */
  Optional<String> linked(String part, String kind) throws IOException {
    return links(part).stream()
        .filter(link -> link.kind().equals(kind))
        .map(Link::part)
        .filter(this::has)
        .findFirst();
  }

  /** Returns an attribute's value, which is empty if it is missing. */
  static String attribute(XMLStreamReader element, String name) {
    for (int i = 0; i < element.getAttributeCount(); i++) {
      if (element.getAttributeLocalName(i).equals(name)) {
        return element.getAttributeValue(i);
      }
    }
    return "";
  }

  static boolean flag(XMLStreamReader element, String name) {
    String value = attribute(element, name);
    return value.equals("1") || value.equals("true");
  }

  static int number(XMLStreamReader element, String name, int ifMissing) {
    String value = attribute(element, name);
    return value.isEmpty() ? ifMissing : Integer.parseInt(value);
  }

  /** Reads a string to its end tag: all its runs of text, without their phonetic guides. */
  static String string(XMLStreamReader xml) throws XMLStreamException {
    StringBuilder text = new StringBuilder();
    boolean phonetic = false;
    for (int depth = 1; depth > 0; ) {
      int event = xml.next();
      if (event == XMLStreamConstants.END_ELEMENT) {
        depth--;
        phonetic &= !xml.getLocalName().equals("rPh");
      } else if (event == XMLStreamConstants.START_ELEMENT) {
        phonetic |= xml.getLocalName().equals("rPh");
        if (!phonetic && xml.getLocalName().equals("t")) {
          text.append(xml.getElementText());
        } else {
          depth++;
        }
      }
      if (text.length() > Limits.ROW_CHARACTERS) {
        throw new XMLStreamException("a value is over the limit of 8 million characters");
      }
    }
    return Escapes.decode(text.toString());
  }
}
