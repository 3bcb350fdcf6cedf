/** What all routes share: the guard, bodies, problem details, metrics and the OpenAPI document. */
@NullMarked
package dev.headroom.server.internal.http;

import org.jspecify.annotations.NullMarked;
