package dev.probewise.cli;

import java.io.IOException;
import java.io.PrintWriter;

/** A command's answer for one file, in its two shapes. */
interface Report {
  void print(PrintWriter out);

  void write(JsonLine json) throws IOException;

  default int status() {
    return ExitStatus.DONE;
  }
}
