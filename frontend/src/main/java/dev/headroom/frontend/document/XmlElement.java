package dev.headroom.frontend.document;

import dev.headroom.frontend.input.InputFile;
import dev.headroom.frontend.input.Limits;
import java.io.IOException;
import java.io.Reader;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import javax.xml.stream.XMLInputFactory;
import javax.xml.stream.XMLStreamConstants;
import javax.xml.stream.XMLStreamException;
import javax.xml.stream.XMLStreamReader;

/**
 * An element of an XML document. Names are local: prefixes and namespaces are dropped.
 *
 * @param name the element's name
 * @param line the line on which its start tag ends
 * @param attributes its attributes by name
 * @param children the elements directly inside it
 * @param text the text directly inside it, stripped
 */
public record XmlElement(
    String name, int line, Map<String, String> attributes, List<XmlElement> children, String text) {

  /** Returns a file's root element. No DTD is read and no entity is resolved. */
  public static XmlElement read(InputFile file) {
    XMLInputFactory factory = XMLInputFactory.newDefaultFactory();
    factory.setProperty(XMLInputFactory.SUPPORT_DTD, false);
    factory.setProperty(XMLInputFactory.IS_SUPPORTING_EXTERNAL_ENTITIES, false);
    try (Reader text = file.text()) {
      XMLStreamReader xml = factory.createXMLStreamReader(text);
      while (!xml.isStartElement()) {
        xml.next();
      }
      XmlElement root = read(file, xml, 1);
      while (xml.hasNext()) {
        xml.next();
      }
      return root;
    } catch (XMLStreamException e) {
      String reason = String.valueOf(e.getMessage()).replaceFirst("(?s).*Message: ", "");
      throw file.error(
          e.getLocation() == null ? 1 : e.getLocation().getLineNumber(),
          "this XML cannot be read: " + reason + " Correct it, and write out any entities.");
    } catch (IOException e) {
      throw file.unreadable(e);
    }
  }

  private static XmlElement read(InputFile file, XMLStreamReader xml, int depth)
      throws XMLStreamException {
    String name = xml.getLocalName();
    int line = xml.getLocation().getLineNumber();
    Limits.checkNesting(file.path(), line, depth);
    Map<String, String> attributes = new HashMap<>();
    for (int i = 0; i < xml.getAttributeCount(); i++) {
      attributes.put(xml.getAttributeLocalName(i), xml.getAttributeValue(i));
    }
    List<XmlElement> children = new ArrayList<>();
    StringBuilder text = new StringBuilder();
    while (xml.next() != XMLStreamConstants.END_ELEMENT) {
      if (xml.isStartElement()) {
        children.add(read(file, xml, depth + 1));
      } else if (xml.isCharacters() && !(text.isEmpty() && xml.isWhiteSpace())) {
        text.append(xml.getText());
        if (text.length() > Limits.ROW_CHARACTERS) {
          throw file.error(line, "a value is over the limit of 8 million characters. Shorten it.");
        }
      }
    }
    return new XmlElement(
        name, line, Map.copyOf(attributes), List.copyOf(children), text.toString().strip());
  }

  /** Returns the elements of this name directly inside this one. */
  public List<XmlElement> children(String childName) {
    return children.stream().filter(child -> child.name.equals(childName)).toList();
  }

  /** Returns the first element of this name directly inside this one. */
  public Optional<XmlElement> child(String childName) {
    return children.stream().filter(child -> child.name.equals(childName)).findFirst();
  }

  /** Returns an attribute's value. */
  public Optional<String> attribute(String attributeName) {
    return Optional.ofNullable(attributes.get(attributeName));
  }
}
