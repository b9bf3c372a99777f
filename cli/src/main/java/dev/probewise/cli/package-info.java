/** The {@code probewise} command. Not a library: only the command line is stable. */
@NullMarked
package dev.probewise.cli;

import org.jspecify.annotations.NullMarked;
