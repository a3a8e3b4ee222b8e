package io.locospeed.testing;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import com.networknt.schema.JsonSchema;
import com.networknt.schema.JsonSchemaFactory;
import com.networknt.schema.SchemaLocation;
import com.networknt.schema.SpecVersion;
import com.networknt.schema.ValidationMessage;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.stream.Stream;
import org.yaml.snakeyaml.Yaml;

/** The JSON Schemas in config/schemas. */
public final class Schemas {
  public static final Path FOLDER = Path.of("config/schemas");

  private static final JsonSchemaFactory FACTORY =
      JsonSchemaFactory.getInstance(SpecVersion.VersionFlag.V7);
  private static final Map<String, JsonSchema> LOADED = new ConcurrentHashMap<>();

  private Schemas() {}

  public static Set<ValidationMessage> errors(String name, JsonNode document) {
    return errors(FOLDER, name, document);
  }

  public static Set<ValidationMessage> errors(Path folder, String name, JsonNode document) {
    return LOADED
        .computeIfAbsent(
            folder.resolve(name + ".schema.json").toUri().toString(),
            uri -> FACTORY.getSchema(SchemaLocation.of(uri)))
        .validate(document);
  }

  /** Against the schema that the document's own format names. */
  public static Set<ValidationMessage> errors(JsonNode document) {
    return errors(kind(document), document);
  }

  public static String kind(JsonNode document) {
    return document.get("format").asText().replace("locospeed-", "");
  }

  public static JsonNode read(Path file) {
    try {
      return parse(Files.readString(file));
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  public static JsonNode parse(String yaml) {
    return new ObjectMapper().valueToTree(new Yaml().load(yaml));
  }

  public static List<Path> filesIn(Path folder, String ending) {
    try (Stream<Path> files = Files.walk(folder)) {
      return files.filter(file -> file.toString().endsWith(ending)).sorted().toList();
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }
}
