/** JSON, YAML and XML as trees that know their lines, and writing JSON. */
@NullMarked
package dev.headroom.frontend.document;

import org.jspecify.annotations.NullMarked;
