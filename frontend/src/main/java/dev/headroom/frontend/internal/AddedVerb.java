package dev.headroom.frontend.internal;

import java.io.PrintWriter;

/**
 * A verb that another module adds to every engine's command line. It is found by {@link
 * java.util.ServiceLoader}, and only when none of the engine's own verbs is asked for.
 */
public interface AddedVerb {
  /** Runs once picocli has set its options, and returns the exit code. */
  int run(String engine, PrintWriter out);
}
