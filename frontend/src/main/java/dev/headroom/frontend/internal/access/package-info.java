/** What the engines need of the released packages, without making it public for ever. */
@NullMarked
package dev.headroom.frontend.internal.access;

import org.jspecify.annotations.NullMarked;
