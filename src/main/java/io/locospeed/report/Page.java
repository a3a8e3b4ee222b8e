package io.locospeed.report;

import io.locospeed.files.out.Json;
import io.locospeed.files.text.Notice;
import java.util.ArrayList;
import java.util.List;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/** One HTML file that carries its own styles, scripts and data, and so works offline. */
final class Page {

  /** A train or a route with no name of its own goes by its file's. */
  private static final Pattern FILE_NAME =
      Pattern.compile("([\\p{L}\\d_-]+)\\.(?i:csv|tsv|xlsx|ya?ml|json|xml)\\b");

  private final String title;
  private final List<Html> body = new ArrayList<>();
  private final List<Json> plots = new ArrayList<>();

  Page(String title, String subtitle) {
    this.title =
        FILE_NAME.matcher(title).replaceAll(name -> KeyWords.of(name.group(1).replace('-', ' ')));
    body.add(
        Html.tag(
            "header",
            Html.tag("div", Html.tag("h1", this.title), Html.tag("p.muted", subtitle)),
            Provenance.BYLINE));
  }

  /** The readers' notices that put a result in doubt. */
  static List<String> doubts(List<Notice> notices) {
    return notices.stream().filter(Notice::isWarning).map(Notice::line).toList();
  }

  /** The banner that comes first. A pass with anything listed under it is amber, never green. */
  void verdict(boolean passed, String headline, List<String> problems, List<String> doubts) {
    verdict(passed, headline, Stream.concat(problems.stream(), doubts.stream()).toList());
  }

  void verdict(boolean passed, String headline, List<String> problems) {
    List<Html> parts = new ArrayList<>(List.of(Html.tag("strong", headline)));
    if (!problems.isEmpty()) {
      parts.add(Html.bullets(problems));
    }
    body.add(
        Html.tag(
            "div.verdict." + (!passed ? "fail" : problems.isEmpty() ? "pass" : "caution"), parts));
  }

  void caution(List<String> warnings) {
    verdict(true, "Read with care", warnings);
  }

  void tiles(List<Figure> figures) {
    body.add(Html.tag("div.tiles", figures.stream().map(Page::tile).toList()));
  }

  private static Html tile(Figure figure) {
    return Html.tag(
        figure.broken() ? "div.tile.broken" : "div.tile",
        Html.tag("span", figure.label()),
        Html.tag("b", figure.value()),
        Html.tag("span", figure.againstLimit()));
  }

  void add(Html part) {
    body.add(part);
  }

  void section(String heading, Html... parts) {
    List<Html> all = new ArrayList<>(List.of(Html.tag("h2", heading)));
    all.addAll(List.of(parts));
    body.add(Html.tag("section", all));
  }

  /** Hands data to the page's script, and returns the place where the script will draw it. */
  Html plot(Json plotData) {
    plots.add(plotData);
    return new Html("<div data-plot=\"" + (plots.size() - 1) + "\"></div>");
  }

  /** It has places for what {@link Provenance} adds. */
  String html() {
    return """
        <!DOCTYPE html>
        <html lang="en">
        <head>
        <meta charset="utf-8">
        <meta name="viewport" content="width=device-width, initial-scale=1">
        <meta http-equiv="Content-Security-Policy" \
        content="default-src 'none'; style-src 'unsafe-inline'; script-src 'unsafe-inline'; img-src data:">
        <link rel="icon" href="data:,">
        %s
        <style>%s
        %s</style>
        </head>
        <body>
        %s
        <script id="data" type="application/json">%s</script>
        <script>%s</script>
        <script>%s</script>
        </body>
        </html>
        """
        .formatted(
            Html.tag("title", title + " – locospeed").markup(),
            resource(Resources.UPLOT_CSS),
            resource("report.css"),
            Html.tag("main", Stream.concat(body.stream(), Stream.of(Provenance.SECTION)).toList())
                .markup(),
            // A name in the data must not be able to close the script element.
            new Json().put("plots", plots).toString().replace("<", "\\u003c"),
            "/* uPlot is under this licence.\n\n"
                + resource(Resources.UPLOT_LICENCE)
                + "*/\n"
                + resource(Resources.UPLOT_JS),
            resource("report.js"));
  }

  private static String resource(String name) {
    return Resources.text(Page.class, name);
  }
}
