package io.locospeed.transport;

import org.jspecify.annotations.Nullable;

/** The broker cannot be reached or used. The message names it, the cause and the remedy. */
public final class LinkException extends RuntimeException {
  private static final long serialVersionUID = 1;

  public LinkException(String message, @Nullable Throwable cause) {
    super(message, cause);
  }
}
