/** The .xlsx format (ISO 29500): what a workbook's sheets hold and show, and how to write one. */
@NullMarked
package dev.headroom.frontend.internal.xlsx;

import org.jspecify.annotations.NullMarked;
