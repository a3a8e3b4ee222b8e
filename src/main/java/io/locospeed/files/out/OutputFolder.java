package io.locospeed.files.out;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.locospeed.files.text.Inputs;
import io.locospeed.files.text.Source;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;

/** The folder that a command writes into. It never lets an output replace an input. */
public final class OutputFolder {
  public static final String SUMMARY = "summary.json";
  public static final String TRACE = "trace.csv";
  public static final String REPORT = "report.html";

  private final Path folder;

  /** Makes the folder, and checks the names that will be written before any of them is. */
  public OutputFolder(Path folder, Inputs inputs, List<String> names) {
    this.folder = folder;
    try {
      for (String name : names) {
        Path output = folder.resolve(name);
        for (Path input : inputs.files()) {
          if (Files.exists(output) && Files.isSameFile(output, input)) {
            throw Source.file(input.toString())
                .whole()
                .error("this input would be overwritten by " + name, "Give another --out.");
          }
        }
      }
      if (!Files.isDirectory(folder)) {
        Files.createDirectories(folder);
      }
    } catch (IOException e) {
      throw new OutputException(folder, e);
    }
  }

  public Path path(String name) {
    return folder.resolve(name);
  }

  public void delete(String name) {
    try {
      Files.deleteIfExists(path(name));
    } catch (IOException e) {
      throw new OutputException(path(name), e);
    }
  }

  public void write(String name, String text) {
    try {
      Files.write(path(name), text.getBytes(UTF_8));
    } catch (IOException e) {
      throw new OutputException(path(name), e);
    }
  }
}
