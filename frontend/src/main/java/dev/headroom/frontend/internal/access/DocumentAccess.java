package dev.headroom.frontend.internal.access;

import dev.headroom.frontend.document.Node;
import dev.headroom.frontend.input.InputFile;
import java.io.Reader;

/** The unreleased part of the package {@code document}. */
public interface DocumentAccess {
  /** The one implementation. */
  DocumentAccess INSTANCE = Friends.of(DocumentAccess.class, Node.class);

  /** Returns a file's one JSON document, which may hold NaN and Infinity, as Python writes them. */
  Node readWithNonFinite(InputFile file);

  /** Hands over each of the JSON documents that follow each other in a file's text. */
  void streamJson(InputFile file, Reader text, Listing listing);

  /** Hands over each of the YAML documents in a file's text, other than empty ones. */
  void streamYaml(InputFile file, Reader text, Listing listing);

  /** Returns well-formed JSON as a document, whose errors give this name as the file's. */
  Node parseJson(String name, String json);
}
