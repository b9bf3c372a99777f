/**
 * Trees, charts, tables and reports. Start at {@code Trees}, {@code Charts}, {@code Tables} and
 * {@code Reports}.
 */
@NullMarked
package dev.probewise.figures;

import org.jspecify.annotations.NullMarked;
