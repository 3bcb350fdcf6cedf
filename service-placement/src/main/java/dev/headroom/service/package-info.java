/** The route by which a connection passes its chain of services. */
@NullMarked
package dev.headroom.service;

import org.jspecify.annotations.NullMarked;
