package io.locospeed.cli;

import io.locospeed.control.ControllerType;
import io.locospeed.report.ReplayReport.View;
import java.util.Iterator;
import java.util.stream.Stream;

/** What the shell offers for an option that takes one of a few words. */
final class Choices {
  private Choices() {}

  static final class Controllers implements Iterable<String> {
    @Override
    public Iterator<String> iterator() {
      return Stream.of(ControllerType.values()).map(ControllerType::label).iterator();
    }
  }

  static final class ReplayModes implements Iterable<String> {
    @Override
    public Iterator<String> iterator() {
      return View.MODES.stream().map(View::label).iterator();
    }
  }
}
