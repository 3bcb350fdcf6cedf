/** Nothing below this package is part of the library's promise. */
@NullMarked
package dev.headroom.service.internal;

import org.jspecify.annotations.NullMarked;
