package dev.probewise.modeling.instance;

import dev.probewise.modeling.InvalidInputException;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** The names of an instance's channels. Default names take no memory. */
final class ChannelNames {
  private final List<@Nullable String> given = new ArrayList<>();

  void set(int channel, String name) {
    if (name.isBlank()) {
      throw new InvalidInputException("the name is blank");
    }
    if (!name.equals(defaultName(channel))) {
      while (given.size() < channel) {
        given.add(null);
      }
      given.add(name);
    }
  }

  String get(int channel) {
    String name = channel < given.size() ? given.get(channel) : null;
    return name != null ? name : defaultName(channel);
  }

  static String defaultName(int channel) {
    return "c" + (channel + 1);
  }

  int find(String name, int count) {
    for (int channel = 0; channel < count; channel++) {
      if (get(channel).equals(name)) {
        return channel;
      }
    }
    String known =
        IntStream.range(0, Math.min(count, 8))
            .mapToObj(this::get)
            .collect(Collectors.joining(", "));
    throw new InvalidInputException(
        "no channel is named '" + name + "'; the names are " + known + (count > 8 ? ", ..." : ""));
  }

  void requireDistinct(int count) {
    if (given.isEmpty()) {
      return;
    }
    Set<String> seen = new HashSet<>();
    for (int channel = 0; channel < count; channel++) {
      if (!seen.add(get(channel))) {
        throw new InvalidInputException("two channels are named '" + get(channel) + "'");
      }
    }
  }
}
