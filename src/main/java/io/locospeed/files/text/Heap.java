package io.locospeed.files.text;

/** Refuses a file that would not fit in memory, before it is tried. */
public final class Heap {
  /** What a run needs beside the file. */
  private static final long OTHER_BYTES = 24L << 20;

  private Heap() {}

  public static boolean holds(long bytes) {
    return bytes + OTHER_BYTES <= Runtime.getRuntime().maxMemory();
  }

  public static void require(Source source, long bytes) {
    if (!holds(bytes)) {
      // With room for the collector, so that the heap that is named will do.
      long megabytes = ((bytes + OTHER_BYTES) * 3 / 2 / (64L << 20) + 1) * 64;
      throw source
          .whole()
          .error(
              "reading it needs a heap of about "
                  + megabytes
                  + " MB, and Java has "
                  + availableMb()
                  + " MB",
              remedy(megabytes));
    }
  }

  public static long availableMb() {
    return Runtime.getRuntime().maxMemory() >> 20;
  }

  public static String remedy(long megabytes) {
    return "Give Java -Xmx" + megabytes + "m, which the launcher takes from JAVA_OPTS.";
  }
}
