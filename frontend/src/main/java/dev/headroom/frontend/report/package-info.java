/** One offline page that shows a result: verdict, what was left out, pictures and tables. */
@NullMarked
package dev.headroom.frontend.report;

import org.jspecify.annotations.NullMarked;
