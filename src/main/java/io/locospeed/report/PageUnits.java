package io.locospeed.report;

import io.locospeed.files.out.ShownUnits;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.List;
import java.util.function.UnaryOperator;
import java.util.regex.MatchResult;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Puts any finished report into the reader's units. The page's script converts the plots. */
public final class PageUnits {
  /** Text is escaped, so it can never look like this markup. */
  private static final Pattern PART =
      Pattern.compile("(?s)<pre>.*?</pre>|<table.*?</table>|(?<=>)[^<]+");

  private static final Pattern ROW = Pattern.compile("(?s)<tr.*?</tr>");
  private static final Pattern CELL = Pattern.compile("(?<=<t[hd]>)[^<]*");
  private static final Pattern LABEL =
      Pattern.compile("(?<=\"(?:label|title|name)\": ?\")(?:[^\"\\\\]|\\\\.)*+");
  private static final String DATA = "<script id=\"data\" type=\"application/json\">{";

  private PageUnits() {}

  public static String convert(String report, ShownUnits units) {
    if (units.isMetric()) {
      return report;
    }
    int from = report.indexOf("<title>");
    int styles = report.indexOf("<style>");
    int main = report.indexOf("<main>");
    int data = report.indexOf(DATA) + DATA.length();
    int end = report.indexOf("</script>", data);
    return report.substring(0, from)
        + markup(report.substring(from, styles), units)
        + report.substring(styles, main)
        + markup(report.substring(main, data), units)
        + "\"units\":"
        + units.json()
        + ","
        + replaced(LABEL, report.substring(data, end), units::text)
        + report.substring(end);
  }

  private static String markup(String markup, ShownUnits units) {
    return replaced(
        PART,
        markup,
        part ->
            part.startsWith("<pre>")
                ? part
                : part.startsWith("<table") ? table(part, units) : units.text(part));
  }

  private static String table(String markup, ShownUnits units) {
    List<List<String>> rows =
        ROW.matcher(markup)
            .results()
            .map(row -> CELL.matcher(row.group()).results().map(MatchResult::group).toList())
            .toList();
    Deque<String> cells = new ArrayDeque<>();
    units.table(rows).forEach(cells::addAll);
    return replaced(CELL, markup, cell -> cells.remove());
  }

  private static String replaced(Pattern pattern, String text, UnaryOperator<String> change) {
    return pattern
        .matcher(text)
        .replaceAll(part -> Matcher.quoteReplacement(change.apply(part.group())));
  }
}
