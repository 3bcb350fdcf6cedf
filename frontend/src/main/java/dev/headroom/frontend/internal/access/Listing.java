package dev.headroom.frontend.internal.access;

import dev.headroom.frontend.document.Node;
import java.util.List;

/**
 * Receives a stream of documents, each of which may hold one long list, without the list ever being
 * in memory whole. A {@link Node} that is kept keeps the items that were read with it.
 */
public interface Listing {
  /** Returns the key under which a document holds its long list. */
  String key();

  /** Receives one item of the list, with the fields that stand before the list in its document. */
  void item(Node item, List<Node> fieldsBefore);

  /** Receives a document after its items. Its list is empty. */
  void document(Node root);
}
