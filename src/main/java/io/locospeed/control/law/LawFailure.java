package io.locospeed.control.law;

import io.locospeed.physics.Numbers;
import java.util.stream.Stream;

/** A law has failed. The message is the cause, as a clause that starts with "it". */
public final class LawFailure extends RuntimeException {
  /** The name of each class loader of a user's law, by which its code is known in a stack. */
  public static final String LOADER = "law";

  private static final long serialVersionUID = 1;

  public LawFailure(String cause) {
    super(cause);
  }

  public static LawFailure of(Throwable thrown) {
    return thrown instanceof LawFailure known
        ? known
        : new LawFailure("it threw " + thrown + place(thrown.getStackTrace()));
  }

  public static LawFailure ofForce(double forceN) {
    return new LawFailure("it gave a force of " + forceN);
  }

  /** For a law that has this stack when its time is up. */
  public static LawFailure ofHang(double timeoutS, StackTraceElement[] stack) {
    String place = place(stack);
    return new LawFailure(
        exits(stack)
            ? "it called System.exit" + place
            : "it gave no answer within "
                + Numbers.plain(timeoutS)
                + " s"
                + (place.isEmpty() ? "" : ", and was" + place));
  }

  /** Whether a stack is that of a user's law which asks Java to end. */
  public static boolean exits(StackTraceElement[] stack) {
    return !place(stack).isEmpty()
        && Stream.of(stack).anyMatch(frame -> frame.getClassName().equals("java.lang.Shutdown"));
  }

  /** The innermost line of a user's law in a stack, as " at FILE:LINE"; empty if there is none. */
  public static String place(StackTraceElement[] stack) {
    return Stream.of(stack)
        .filter(frame -> LOADER.equals(frame.getClassLoaderName()))
        .findFirst()
        .map(
            frame ->
                " at "
                    + (frame.getLineNumber() > 0
                        ? frame.getFileName() + ":" + frame.getLineNumber()
                        : frame.getClassName()))
        .orElse("");
  }
}
