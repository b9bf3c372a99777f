package dev.probewise.modeling.file.internal;

import com.fasterxml.jackson.core.JsonGenerator;
import dev.probewise.modeling.number.Arithmetic;
import dev.probewise.modeling.number.Real;
import java.io.IOException;

/** The one way in which a result's numbers appear in JSON. */
public final class JsonNumbers {
  private JsonNumbers() {}

  /** Writes a fraction as a string such as "3/4", and a rounded number as a JSON number. */
  public static void write(Real value, JsonGenerator json) throws IOException {
    if (value.arithmetic() == Arithmetic.EXACT) {
      json.writeString(value.toString());
    } else {
      json.writeNumber(value.doubleValue() + 0.0);
    }
  }
}
