/** Speed and quality of service placement. */
@NullMarked
package dev.headroom.benchmarks.service;

import org.jspecify.annotations.NullMarked;
