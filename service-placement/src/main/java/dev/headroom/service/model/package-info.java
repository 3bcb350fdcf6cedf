/** Networks, requests, options and plans: immutable, and valid once built. */
@NullMarked
package dev.headroom.service.model;

import org.jspecify.annotations.NullMarked;
