/** Reads and writes scenarios and plans, and imports Kubernetes lists. */
@NullMarked
package dev.headroom.app.io;

import org.jspecify.annotations.NullMarked;
