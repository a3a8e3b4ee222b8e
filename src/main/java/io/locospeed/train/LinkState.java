package io.locospeed.train;

import java.util.Locale;

/** What the link to the train allows, apart from the age of its readings. */
public enum LinkState {
  GOOD,
  /** The controller's own messages do not get through, so it cannot drive. */
  NOT_HEARD,
  /** The lineside picture has not come since the last outage, so it must not be engaged. */
  NO_LINESIDE;

  public String label() {
    return name().toLowerCase(Locale.ROOT);
  }

  /** What to add to a status that does not say so itself. */
  public String remark(Status status) {
    if (this == NOT_HEARD && status != Status.NOT_HEARD && status != Status.NO_LINK) {
      return "; " + Status.NOT_HEARD.detail();
    }
    return this == NO_LINESIDE && status != Status.NO_LINESIDE
        ? "; the lineside picture is awaited"
        : "";
  }
}
