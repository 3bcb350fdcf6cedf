/** When, and by whom, each IT change is carried out. */
@NullMarked
package dev.headroom.change;

import org.jspecify.annotations.NullMarked;
