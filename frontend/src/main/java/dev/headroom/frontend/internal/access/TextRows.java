package dev.headroom.frontend.internal.access;

/** The rows of an outside format as text, which can be passed over any number of times. */
public interface TextRows {
  /** Takes rows. */
  interface Visitor {
    /** Takes the cells that begin on a line of the file, and returns whether it wants more. */
    boolean visit(long line, String[] cells);
  }

  /** Passes the rows in order, until the visitor wants no more. */
  void scan(Visitor visitor);
}
