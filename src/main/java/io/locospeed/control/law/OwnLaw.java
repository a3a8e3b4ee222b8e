package io.locospeed.control.law;

import io.locospeed.api.ControlLaw;
import java.util.List;
import java.util.function.Supplier;

/**
 * A user's law, in place of the built-in one. No file that we read can make one.
 *
 * @param name short, for tables and legends
 * @param description enough to tell it from another law, or from another version of itself
 * @param instances makes one for each controller
 * @param traced the names of the inner values that go into the trace
 */
public record OwnLaw(
    String name, String description, Supplier<ControlLaw> instances, List<String> traced) {
  /** A user's law, where it runs apart from the loop, holds a thread or a process. */
  public interface Hosted extends ControlLaw {
    void close();
  }
}
