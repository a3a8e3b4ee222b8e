package io.locospeed.files.text;

import java.util.List;

/**
 * What the user should be told about an input or a run.
 *
 * @param place empty if it is about no one place
 */
public record Notice(Severity severity, String place, String text) {
  /** A warning puts a result in doubt, so its verdict cannot be green. */
  public enum Severity {
    NOTE,
    WARNING
  }

  public static Notice note(String text) {
    return new Notice(Severity.NOTE, "", text);
  }

  public static Notice warning(String text) {
    return new Notice(Severity.WARNING, "", text);
  }

  public boolean isWarning() {
    return severity == Severity.WARNING;
  }

  public String line() {
    return (place.isEmpty() ? "" : place + ": ") + (isWarning() ? "warning: " : "") + text;
  }

  public static List<String> lines(List<Notice> notices) {
    return notices.stream().map(Notice::line).toList();
  }
}
