/** Made-up days of viewing, and the policies that prefetch video without knowing the future. */
@NullMarked
package dev.headroom.iptv.internal.sim;

import org.jspecify.annotations.NullMarked;
