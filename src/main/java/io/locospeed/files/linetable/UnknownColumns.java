package io.locospeed.files.linetable;

import io.locospeed.files.draft.RouteDraft;
import io.locospeed.files.log.Channel;
import io.locospeed.files.table.Heading;
import io.locospeed.files.table.Measured;
import io.locospeed.files.table.NumberStyle;
import io.locospeed.files.table.Vocabulary;
import io.locospeed.files.text.Inputs;
import io.locospeed.files.text.Place;
import java.util.ArrayList;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.Optional;
import java.util.Set;

/**
 * Keeps a column of a profile table from being passed over in silence because we do not know its
 * heading.
 */
final class UnknownColumns {
  /** Gradients in any unit stay under this, and heights and positions seldom do. */
  private static final double STEEPEST = 150;

  private UnknownColumns() {}

  /** Looks at the columns that nothing was made of, once all the sheets of a route are known. */
  static void check(ProfileSheet sheet, Set<ProfileColumn> given, RouteDraft draft, Inputs inputs) {
    Place place = sheet.place(sheet.header());
    List<String> unused = new ArrayList<>();
    for (int index : sheet.unknown()) {
      String name = Place.quote(sheet.header().cell(index));
      Heading heading = sheet.heading(index);
      List<String> cells =
          sheet.rows().stream()
              .map(row -> row.cell(index))
              .filter(cell -> !cell.isEmpty())
              .toList();
      for (ProfileColumn column : ProfileColumn.values()) {
        Optional<String> near =
            sheet.has(column) || Vocabulary.is("route.remark", heading.words())
                ? Optional.empty()
                : column.nearest(heading);
        if (near.isPresent()) {
          throw place.error("unknown column " + name, "Did you mean '" + near.get() + "'?");
        }
      }
      boolean level = !given.contains(ProfileColumn.GRADIENT) && !cells.isEmpty();
      if (level && looksLikeGradients(heading, cells)) {
        throw place.error(
            name + " looks like a gradient, under a heading that we do not know",
            "Head it 'Gradient (‰)', 'Gradient (%)' or 'Gradient (1 in)', with a rise as positive. If it is none, remove it.");
      }
      if (Vocabulary.is("route.chains", heading.words())) {
        throw place.error(
            "the positions have their " + name + " in a column of their own",
            "Head the column before it 'Miles', or write each position as 7m 54ch.");
      }
      boolean falls =
          cells.stream()
                  .anyMatch(cell -> cell.matches("[↓↘▼]") || Vocabulary.is("route.falling", cell))
              && cells.stream().distinct().count() <= 3;
      if (sheet.has(ProfileColumn.GRADIENT)
          && (falls
              || (!cells.isEmpty()
                  && Vocabulary.holds("route.falling", heading.words())
                  && !ProfileColumn.LIMIT.isHintedBy(heading)))
          && sheet.rows().stream().noneMatch(row -> sheet.gradient(row) < 0)) {
        throw place.error(
            name + " seems to say which gradients fall",
            "Give a falling gradient a minus sign instead.");
      }
      if (!cells.isEmpty() && ProfileColumn.LIMIT.isHintedBy(heading)) {
        draft.unknownLimits =
            name + " looks like speed limits, under a heading that we do not know";
        inputs.warn(
            place,
            draft.unknownLimits
                + ", and is not obeyed. The limits are those headed 'Limit (km/h)'.");
      } else if (level && Channel.HEIGHT.among(List.of(heading.words())) == 0) {
        inputs.warn(
            place, "the heights in " + name + " are not used, and the table has no gradients.");
      } else if (!given.contains(ProfileColumn.STOP) && looksLikeStations(sheet, index, cells)) {
        inputs.warn(
            place,
            name
                + " is not used, so the train makes no stop on the way. If it names the stations, head it 'Station'.");
      } else {
        unused.add(name);
      }
    }
    if (!unused.isEmpty()) {
      inputs.notice(place, "these columns are not used: " + String.join(", ", unused) + ".");
    }
  }

  /** Names that differ, in a column that is not for remarks; or the word for a station itself. */
  private static boolean looksLikeStations(ProfileSheet sheet, int index, List<String> cells) {
    boolean names =
        cells.size() > 2
            && cells.stream().distinct().count() == cells.size()
            && !sheet.rows().get(0).cell(index).isEmpty()
            && !Vocabulary.is("route.remark", sheet.heading(index).words());
    return ProfileSheet.holdsNames(sheet.rows(), index)
        && (names
            || cells.stream()
                .anyMatch(cell -> Vocabulary.holds("route.stop", Heading.of(cell).words())));
  }

  private static boolean looksLikeGradients(Heading heading, List<String> cells) {
    DoubleSummaryStatistics values =
        cells.stream()
            .map(cell -> Measured.of(cell).map(Measured::number).orElse(cell))
            .mapToDouble(NumberStyle.UNKNOWN::parse)
            .filter(Double::isFinite)
            .summaryStatistics();
    boolean percent =
        heading.unit().equals("%")
            || cells.stream().anyMatch(cell -> cell.endsWith("%") || cell.endsWith("‰"));
    boolean small =
        values.getCount() > 0
            && Math.max(values.getMax(), -values.getMin()) < (percent ? STEEPEST / 10 : STEEPEST);
    return ProfileColumn.GRADIENT.isHintedBy(heading)
        || (small && (percent || (heading.unit().isEmpty() && values.getMin() < 0)));
  }
}
