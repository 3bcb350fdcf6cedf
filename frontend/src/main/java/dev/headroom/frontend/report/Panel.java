package dev.headroom.frontend.report;

import java.io.IOException;

/** A part of the page that its script draws from data. */
abstract class Panel {
  private final String title;

  Panel(String title) {
    this.title = title;
  }

  final String title() {
    return title;
  }

  /** Returns about how many values the panel holds. Small panels get their room first. */
  abstract long size();

  /**
   * Writes the members of the panel's data: its {@code type}, what that type draws, and a sentence
   * under {@code cut} if it had to leave something out to stay within {@link Json#room}.
   */
  abstract void write(Json json) throws IOException;
}
