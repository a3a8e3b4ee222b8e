package io.locospeed.cli.calc;

import picocli.CommandLine.Command;

/** {@code locospeed calc}. */
@Command(
    name = "calc",
    description = "Traction calculations: resistance, haulage, section speeds and capacity.",
    subcommands = {
      ResistanceCalculation.class,
      CurveCalculation.class,
      AdhesionCalculation.class,
      HaulageCalculation.class,
      PowerCalculation.class,
      EtcsCalculation.class,
      RulingGradientCalculation.class,
      SpeedsCalculation.class,
      CapacityCalculation.class
    },
    footerHeading = "%nExample:%n",
    footer = "  locospeed calc resistance --formula strahl-mixed --speed 10:80:10")
public final class CalcCommand {}
