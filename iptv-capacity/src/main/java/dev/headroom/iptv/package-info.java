/** How many servers each moment needs so that no deadline is missed. */
@NullMarked
package dev.headroom.iptv;

import org.jspecify.annotations.NullMarked;
