/** Jobs: verbs that are accepted over HTTP, kept on disk, and run in processes of their own. */
@NullMarked
package dev.headroom.server.internal.job;

import org.jspecify.annotations.NullMarked;
