package io.locospeed.files.linetable;

import io.locospeed.files.table.Heading;
import io.locospeed.files.table.Row;
import io.locospeed.files.table.Table;
import io.locospeed.files.table.TableChoice;
import io.locospeed.files.table.Vocabulary;
import io.locospeed.files.text.Inputs;
import io.locospeed.files.text.Notice;
import io.locospeed.files.text.Place;
import io.locospeed.files.text.Source;
import java.util.ArrayList;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Stream;

/**
 * Finds the sheets of a file that together hold one route's profile. A file that is no workbook is
 * one sheet.
 */
final class ProfileSheets {
  private ProfileSheets() {}

  static List<ProfileSheet> read(Source source, TableChoice choice, Inputs inputs) {
    List<String> names = choice.sheets().isEmpty() ? Table.sheets(source, inputs) : choice.sheets();
    List<ProfileSheet> sheets = new ArrayList<>();
    List<String> others = new ArrayList<>();
    Map<ProfileColumn, String> givenBy = new EnumMap<>(ProfileColumn.class);
    for (String name : names.size() > 1 ? names : List.<String>of()) {
      try (Table table = Table.open(source, choice.withSheet(name), inputs, share -> {})) {
        if (choice.sheets().isEmpty() && !ProfileSheet.isOne(table)) {
          others.add(name);
          continue;
        }
        sheets.add(
            new ProfileSheet(
                table, new Source(source.name() + "#" + name, source.builtIn()), inputs));
      }
      ProfileSheet sheet = sheets.get(sheets.size() - 1);
      for (ProfileColumn column :
          sheet.hasPositions() ? sheet.columns() : Set.of(ProfileColumn.DEPARTURE)) {
        String rival =
            column.compareTo(ProfileColumn.LENGTH) > 0 ? givenBy.put(column, name) : null;
        if (rival != null) {
          throw source
              .whole()
              .error(
                  "the sheets %s and %s both have a %s column"
                      .formatted(Place.quote(rival), Place.quote(name), column.label()),
                  "Name each sheet that you want, as in --sheet " + Place.quote(rival) + ".");
        }
      }
    }
    if (sheets.isEmpty()) {
      try (Table table = Table.open(source, choice, inputs, share -> {})) {
        return List.of(new ProfileSheet(table, source, inputs));
      }
    }
    others.forEach(name -> passOver(source, choice.withSheet(name), givenBy.keySet(), inputs));
    return sheets;
  }

  private static void passOver(
      Source source, TableChoice sheet, Set<ProfileColumn> given, Inputs inputs) {
    String name = sheet.sheets().get(0);
    try (Table table = Table.open(source, sheet, inputs, share -> {})) {
      Row header = Row.likelyHeader(table.peek(100));
      List<Heading> words =
          Stream.concat(Stream.of(name), header.cells().stream()).map(Heading::of).toList();
      String cause =
          "the sheet "
              + Place.quote(name)
              + " is not used, since its headings are no profile's: "
              + header.quoted();
      for (ProfileColumn column : List.of(ProfileColumn.GRADIENT, ProfileColumn.LIMIT)) {
        if (!given.contains(column)
            && !(column == ProfileColumn.LIMIT && given.contains(ProfileColumn.LIMIT_UP))
            && words.stream().anyMatch(column::isHintedBy)) {
          throw source
              .whole()
              .error(
                  cause,
                  "Head its columns 'Km' and "
                      + (column == ProfileColumn.LIMIT ? "'Limit (km/h)'" : "'Gradient (‰)'")
                      + ", or name the other sheets with --sheet.");
        }
      }
      if (words.stream().anyMatch(word -> Vocabulary.holds("route.stop", word.words()))
          && !given.contains(ProfileColumn.STOP)) {
        inputs.warn(source.whole(), cause + ". For stops, head its columns 'Km' and 'Station'.");
      } else if (!header.cells().isEmpty()) {
        boolean limits = words.stream().anyMatch(ProfileColumn.LIMIT::isHintedBy);
        inputs.add(
            new Notice(
                limits ? Notice.Severity.WARNING : Notice.Severity.NOTE,
                source.whole().toString(),
                cause + "."));
      }
    }
  }
}
