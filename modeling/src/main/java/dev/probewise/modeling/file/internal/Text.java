package dev.probewise.modeling.file.internal;

import dev.probewise.modeling.file.Dialect;
import java.io.IOException;
import java.io.InputStream;
import java.io.PushbackReader;
import java.io.Reader;

/** A decoded stream whose beginning can be looked at before it is read. */
public final class Text {
  private static final int SAMPLE = 1 << 18;

  private final String sample;
  private final boolean whole;
  private final Reader reader;
  private final Dialect dialect;

  private Text(String sample, boolean whole, Reader reader, Dialect dialect) {
    this.sample = sample;
    this.whole = whole;
    this.reader = reader;
    this.dialect = dialect;
  }

  /** Decodes a stream. */
  public static Text of(InputStream in, Dialect dialect) throws IOException {
    Reader decoder = new TextDecoder(in, dialect);
    StringBuilder start = new StringBuilder();
    char[] buffer = new char[1 << 12];
    int count = 0;
    while (start.length() < SAMPLE && (count = decoder.read(buffer)) >= 0) {
      start.append(buffer, 0, count);
    }
    // Saving twice with a byte-order mark leaves one in the text.
    String sample = start.substring(!start.isEmpty() && start.charAt(0) == '\ufeff' ? 1 : 0);
    PushbackReader reader = new PushbackReader(decoder, sample.length() + 1);
    reader.unread(sample.toCharArray());
    return new Text(sample, count < 0, reader, dialect);
  }

  /** The first 262,144 characters or so. */
  public String sample() {
    return sample;
  }

  /** Whether the sample is the whole text. */
  public boolean isWhole() {
    return whole;
  }

  /** The text from its first character. */
  public Reader reader() {
    return reader;
  }

  public Dialect dialect() {
    return dialect;
  }
}
