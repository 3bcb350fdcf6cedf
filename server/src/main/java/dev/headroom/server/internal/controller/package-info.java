/** What an engine implements, so that the server can offer its live controller. */
@NullMarked
package dev.headroom.server.internal.controller;

import org.jspecify.annotations.NullMarked;
