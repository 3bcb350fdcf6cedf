/** Values as people read them in summaries and reports. Stored files never pass through here. */
@NullMarked
package dev.headroom.frontend.internal.display;

import org.jspecify.annotations.NullMarked;
