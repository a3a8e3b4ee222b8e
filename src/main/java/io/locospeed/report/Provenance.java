package io.locospeed.report;

import io.locospeed.files.Release;
import io.locospeed.files.text.Source;
import java.time.OffsetDateTime;
import java.time.format.DateTimeFormatter;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.stream.Stream;

/**
 * When and how a report was made.
 *
 * @param command with no secret in it
 * @param carried files whose content came inside another, such as a shard or a recording
 * @param hidden each text that holds a secret, and what is shown wherever the report repeats it
 */
public record Provenance(
    OffsetDateTime made,
    String command,
    List<Source> files,
    List<Source> carried,
    Map<String, String> hidden) {
  /** The places that a page leaves. Text is escaped, so it can never look like one. */
  static final Html BYLINE = new Html("<!--byline-->");

  static final Html SECTION = new Html("<!--provenance-->");

  private static final DateTimeFormatter DATE =
      DateTimeFormatter.ofPattern("uuuu-MM-dd HH:mm 'UTC'xxx", Locale.ROOT);

  /** The HTML of any report, with no secret in its text. */
  public String hide(String report) {
    int from = report.indexOf("<main>");
    int to = report.indexOf("</main>");
    String text = report.substring(from, to);
    for (Map.Entry<String, String> secret : hidden.entrySet()) {
      text =
          text.replace(Html.text(secret.getKey()).markup(), Html.text(secret.getValue()).markup());
    }
    return report.substring(0, from) + text + report.substring(to);
  }

  /** Completes the HTML of any report. */
  public String stamp(String report) {
    String byline = DATE.format(made).replace("+00:00", "") + " · locospeed " + Release.version();
    List<String> names =
        Stream.concat(
                files.stream().map(f -> f.name() + (f.builtIn() ? " (built in)" : "")),
                carried.stream().map(f -> f.name() + " (the stored copy)"))
            .toList();
    Html section =
        Html.tag(
            "section.provenance",
            Html.tag("h2", "How this report was made"),
            Html.tag("p.muted", byline),
            Html.tag("h3", "Command"),
            Html.tag("pre", command),
            Html.tag("h3", "Input files"),
            names.isEmpty() ? Html.tag("p", "None.") : Html.bullets(names));
    return hide(report)
        .replace(BYLINE.markup(), Html.tag("p.byline", byline).markup())
        .replace(SECTION.markup(), section.markup());
  }
}
