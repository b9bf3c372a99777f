package dev.probewise.verification.campaign;

import com.fasterxml.jackson.databind.node.JsonNodeFactory;
import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.probewise.modeling.InvalidInputException;
import dev.probewise.modeling.file.internal.JsonValue;
import dev.probewise.modeling.file.internal.OutputFile;
import dev.probewise.modeling.instance.Instances;
import dev.probewise.modeling.number.Arithmetic;
import dev.probewise.modeling.number.Real;
import dev.probewise.verification.certificate.Certificates;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.channels.FileChannel;
import java.nio.channels.OverlappingFileLockException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** The folder of one run; see {@code docs/formats.md}. Each file is written whole or not at all. */
final class CampaignFolder implements AutoCloseable {
  static final int VERSION = 1;
  private static final String FORMAT = "probewise-campaign";
  private static final String SETTINGS = "settings.json";
  private static final String PROGRESS = "progress.json";
  private static final String RESULT = "result.json";
  private static final String LOCK = ".lock";

  private final Path folder;
  private final FileChannel lock;

  private CampaignFolder(Path folder, FileChannel lock) {
    this.folder = folder;
    this.lock = lock;
  }

  /** Makes the folder, or takes up one with the same settings. */
  static CampaignFolder open(Path folder, Map<String, String> settings) {
    try {
      requireOurs(folder, settings);
      Files.createDirectories(folder);
      CampaignFolder store =
          new CampaignFolder(
              folder,
              FileChannel.open(
                  folder.resolve(LOCK), StandardOpenOption.CREATE, StandardOpenOption.WRITE));
      if (!store.tryLock()) {
        store.close();
        throw new InvalidInputException(folder + " is in use by another run");
      }
      store.start(settings);
      return store;
    } catch (IOException e) {
      throw new InvalidInputException("can't use the folder " + folder + ": " + e, e);
    }
  }

  private static void requireOurs(Path folder, Map<String, String> settings) throws IOException {
    if (Files.exists(folder.resolve(SETTINGS))) {
      // A later release may take up the work.
      Map<String, String> wanted = new LinkedHashMap<>(settings);
      wanted.remove(CampaignSettings.RELEASE);
      CampaignSettings.difference(settingsOf(folder), wanted)
          .ifPresent(
              difference -> {
                throw new InvalidInputException(
                    folder + " is from other settings: " + difference + "; choose a new folder");
              });
    } else if (Files.exists(folder)
        && (!Files.isDirectory(folder)
            || files(folder).stream()
                .anyMatch(file -> !OutputFile.isDraft(file) && !file.endsWith(LOCK)))) {
      throw new InvalidInputException(
          folder + " is neither an empty folder nor a campaign's; choose a new folder");
    }
  }

  static Map<String, String> settingsOf(Path folder) {
    if (!Files.isRegularFile(folder.resolve(SETTINGS))) {
      throw new InvalidInputException(
          folder + " is not a campaign's folder: it has no " + SETTINGS);
    }
    return JsonValue.read(
        folder.resolve(SETTINGS),
        stored -> CampaignSettings.read(stored.requireFormat(FORMAT, VERSION)));
  }

  static boolean isFinished(Path folder) {
    return Files.exists(folder.resolve(RESULT));
  }

  static Result resultOf(Path folder) {
    Map<String, String> settings = settingsOf(folder);
    if (!isFinished(folder)) {
      throw new InvalidInputException(
          "the run in " + folder + " is not finished; its command resumes it");
    }
    Result result = JsonValue.read(folder.resolve(RESULT), ResultJson::read);
    settings.remove(CampaignSettings.RELEASE);
    CampaignSettings.difference(result.settings(), settings)
        .ifPresent(
            difference -> {
              throw new InvalidInputException(
                  folder.resolve(RESULT) + " is from another run: " + difference);
            });
    long share =
        Shard.of(result.setting(CampaignSettings.SHARD))
            .within(Long.parseLong(result.setting(CampaignSettings.SIZE)))
            .size();
    if (result.setting(CampaignSettings.METHOD).equals("campaign")
        && result.tally().overrun.isEmpty()
        && result.tally().total() != share) {
      throw new InvalidInputException(
          folder.resolve(RESULT) + " has " + result.tally().total() + " instances, not " + share);
    }
    return result;
  }

  private static List<Path> files(Path folder) throws IOException {
    try (Stream<Path> listing = Files.list(folder)) {
      return listing.toList();
    }
  }

  private boolean tryLock() throws IOException {
    try {
      return lock.tryLock() != null;
    } catch (OverlappingFileLockException inThisProcess) {
      return false;
    }
  }

  private void start(Map<String, String> settings) throws IOException {
    // A killed run may have left the draft of a file.
    for (Path file : files(folder)) {
      if (OutputFile.isDraft(file)) {
        Files.delete(file);
      }
    }
    if (Files.notExists(folder.resolve(SETTINGS))) {
      ObjectNode root =
          JsonNodeFactory.instance.objectNode().put("format", FORMAT).put("version", VERSION);
      settings.forEach(root::put);
      write(SETTINGS, root.toPrettyString() + "\n");
    }
  }

  Optional<Tally> progress() {
    return Optional.of(folder.resolve(PROGRESS))
        .filter(Files::exists)
        .map(file -> JsonValue.read(file, TallyJson::read));
  }

  void save(Tally tally) {
    write(PROGRESS, TallyJson.write(tally) + "\n");
  }

  /** The result goes last, so that it marks a finished run. */
  void finish(Result result) {
    Evidence evidence = new Evidence(result);
    write(
        "sizes.csv",
        evidence.sizes().stream()
            .map(
                row ->
                    row.channels()
                        + ","
                        + row.states()
                        + ","
                        + row.checked()
                        + ","
                        + decimal(row.worstRatio())
                        + ","
                        + decimal(row.meanRatio())
                        + "\n")
            .collect(Collectors.joining("", "channels,states,checked,worstRatio,meanRatio\n", "")));
    write(
        "histogram.csv",
        IntStream.range(0, evidence.histogram().size())
            .mapToObj(
                bin ->
                    (bin == 0 ? "" : decimal((bin - 1.0) / Tally.BINS))
                        + ","
                        + (bin > Tally.BINS ? "" : decimal((double) bin / Tally.BINS))
                        + ","
                        + evidence.histogram().get(bin)
                        + "\n")
            .collect(Collectors.joining("", "from,below,count\n", "")));
    for (int rank = 0; rank < evidence.worstCases().size(); rank++) {
      Instances.write(
          evidence.worstCases().get(rank).instance(),
          folder.resolve(String.format(Locale.ROOT, "worst-%02d.json", rank + 1)));
    }
    evidence
        .counterexample()
        .ifPresent(
            verdict -> {
              Instances.write(verdict.instance(), folder.resolve("counterexample.json"));
              Certificates.write(List.of(verdict), folder.resolve("certificate.json"));
            });
    evidence
        .failure()
        .ifPresent(failure -> Instances.write(failure.instance(), folder.resolve("failure.json")));
    write("summary.json", evidence.toJson(Arithmetic.EXACT) + "\n");
    write(RESULT, ResultJson.write(result));
  }

  private static String decimal(double value) {
    return value <= -Double.MAX_VALUE ? "" : Real.of(value).toDecimal(9);
  }

  private void write(String name, String text) {
    OutputFile.write(folder.resolve(name), out -> out.write(text));
  }

  @Override
  public void close() {
    try {
      lock.close();
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }
}
