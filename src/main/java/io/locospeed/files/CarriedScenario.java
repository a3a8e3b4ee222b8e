package io.locospeed.files;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.locospeed.files.out.Json;
import io.locospeed.files.text.Inputs;
import io.locospeed.files.text.Node;
import io.locospeed.files.text.Source;
import java.util.Arrays;
import java.util.Base64;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * A scenario with the whole of its files, as a recording or a shard of a sweep carries it in order
 * to stand alone.
 */
public final class CarriedScenario {
  private CarriedScenario() {}

  /** Adds the request, and every file that was read for it, to a header. */
  public static Json write(Json header, ScenarioRequest request, Inputs inputs) {
    return header
        .put("scenario", Objects.requireNonNullElse(request.scenario(), ""))
        .put("train", Objects.requireNonNullElse(request.train(), ""))
        .put("route", Objects.requireNonNullElse(request.route(), ""))
        .put("set", request.settings().stream().map(s -> s.key() + "=" + s.value()).toList())
        .put(
            "files",
            inputs.contents().entrySet().stream()
                .map(file -> file(file.getKey(), file.getValue()))
                .toList());
  }

  private static Json file(Source source, byte[] bytes) {
    Json file = new Json().put("name", source.name()).put("built_in", source.builtIn());
    String text = new String(bytes, UTF_8);
    return Arrays.equals(text.getBytes(UTF_8), bytes)
        ? file.put("text", text)
        : file.put("base64", Base64.getEncoder().encodeToString(bytes));
  }

  /** Has the files read from the header, and not from the disk. */
  public static ScenarioRequest read(Node header, Inputs inputs) {
    for (Node file : header.section("files").items()) {
      byte[] bytes;
      try {
        bytes =
            file.has("text")
                ? file.get("text").verbatim().getBytes(UTF_8)
                : Base64.getDecoder().decode(file.get("base64").text());
      } catch (IllegalArgumentException e) {
        throw file.error("a file in the header is damaged", "Use another copy.");
      }
      inputs.provide(new Source(file.get("name").verbatim(), file.get("built_in").bool()), bytes);
    }
    return new ScenarioRequest(
        named(header, "scenario"),
        named(header, "train"),
        named(header, "route"),
        header.section("set").items().stream().map(item -> Setting.parse(item.text())).toList());
  }

  private static @Nullable String named(Node header, String key) {
    String name = header.get(key).verbatim();
    return name.isEmpty() ? null : name;
  }
}
