package io.locospeed.report;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.util.Objects;

/** The styles and scripts that the jar carries, for the reports and the cab display. */
public final class Resources {
  private static final String UPLOT = "/META-INF/resources/webjars/uplot/1.6.30/dist/";
  public static final String UPLOT_CSS = UPLOT + "uPlot.min.css";
  public static final String UPLOT_JS = UPLOT + "uPlot.iife.min.js";

  static final String UPLOT_LICENCE = UPLOT.replace("dist/", "LICENSE");

  private Resources() {}

  /** A name with no leading slash is found beside the class. */
  public static String text(Class<?> beside, String name) {
    try (InputStream stream = beside.getResourceAsStream(name)) {
      return new String(Objects.requireNonNull(stream, name).readAllBytes(), UTF_8);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }
}
