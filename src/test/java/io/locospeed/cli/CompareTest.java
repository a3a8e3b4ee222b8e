package io.locospeed.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import com.fasterxml.jackson.databind.JsonNode;
import io.locospeed.testing.Cli;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class CompareTest {
  private static final String HEADER = "t_s,position_m,speed_kmh,force_kn,mode\n";

  @TempDir Path folder;

  private String run(String name, String... more) {
    Cli cli =
        Cli.run(
            folder.resolve(name),
            Stream.concat(
                    Stream.of("run", "config/scenarios/starter.yaml", "--to", "500", "--record"),
                    Stream.of(more))
                .toArray(String[]::new));
    assertThat(cli.status()).as(cli.err()).isZero();
    return folder.resolve(name).toString();
  }

  private Cli compare(String a, String b, String... more) {
    return Cli.run(
        folder.resolve("both"),
        Stream.concat(Stream.of("compare", a, b, "--json"), Stream.of(more))
            .toArray(String[]::new));
  }

  /**
   * A train at a steady speed, with a row every so often and a force that is a function of its
   * place.
   */
  private String steady(
      String name, double fromM, double toM, double mps, double stepS, DoubleUnaryOperator forceKn)
      throws IOException {
    StringBuilder text = new StringBuilder(HEADER);
    for (int i = 0; i * stepS * mps <= Math.abs(toM - fromM); i++) {
      double atM = fromM + Math.signum(toM - fromM) * i * stepS * mps;
      text.append(
          i * stepS + "," + atM + "," + mps * 3.6 + "," + forceKn.applyAsDouble(atM) + ",auto\n");
    }
    return Files.writeString(folder.resolve(name), text).toString();
  }

  @ParameterizedTest
  @ValueSource(strings = {"distance", "time"})
  void aRunIsTheSameAsItselfAndAChangedGainIsNot(String by) throws IOException {
    String a = run("a");
    for (String same :
        List.of(a, a + "/trace.csv", a + "/recording.csv", "config/logs/synthetic-hill-line.csv")) {
      assertThat(compare(same, same, "--by", by).status()).as(same).isZero();
    }
    String b = run("b", "--set", "controller.kp_per_s=0.6");
    Cli cli = compare(a, b, "--by", by);
    assertThat(cli.status()).isEqualTo(1);
    assertThat(cli.err()).containsPattern("first differs at [\\d.]+ m and [\\d.]+ s");
    assertThat(Files.readString(folder.resolve("both/junit.xml")))
        .contains("<failure message=\"speed_kmh first differs");
    assertThat(
            compare(
                    a,
                    b,
                    "--by",
                    by,
                    "--tolerance",
                    "speed_kmh=1",
                    "--tolerance",
                    "running_time_s=1")
                .status())
        .isZero();
    assertThat(Files.readString(folder.resolve("both/junit.xml")))
        .contains("tests=\"3\" failures=\"0\"");
  }

  @ParameterizedTest
  @CsvSource({"1000, 3000", "3000, 1000"})
  void rowsAtOtherTimesAreInterpolatedAndThePlaceIsNamed(double fromM, double toM)
      throws IOException {
    // The forces part by 1 kN in each 100 m, and A's first row past 5.05 kN is at 510 m.
    String a = steady("a.csv", fromM, toM, 10, 1, atM -> 90);
    String b = steady("b.csv", fromM, toM, 20, 5, atM -> 90 + Math.abs(atM - fromM) / 100);
    JsonNode summary = compare(a, b, "--tolerance", "force_kn=5.05").json();
    assertThat(summary.at("/first_difference/position_m").asDouble())
        .isEqualTo(fromM + Math.signum(toM - fromM) * 510);
    assertThat(summary.at("/first_difference/t_s").asDouble()).isEqualTo(51);
    assertThat(summary.at("/first_difference/largest_difference").asDouble()).isEqualTo(20);
    assertThat(summary.at("/figures/duration_s/difference").asDouble()).isEqualTo(-100);
    // 90 kN and a mean of 100 kN, over 2 km.
    assertThat(summary.at("/figures/energy_traction_kwh/a").asDouble()).isCloseTo(50, within(1e-4));
    assertThat(summary.at("/figures/energy_traction_kwh/b").asDouble())
        .isCloseTo(200 / 3.6, within(1e-4));
    assertThat(compare(a, b, "--tolerance", "force_kn=20").status()).isZero();
  }

  @Test
  void whatOnlyOneSideCoversDoesNotPassUnseen() throws IOException {
    String whole = steady("a.csv", 0, 2000, 10, 1, atM -> atM / 100);
    String part = steady("b.csv", 500, 2000, 10, 1, atM -> atM / 100);
    assertThat(compare(whole, part, "--tolerance", "force_kn=0").err())
        .contains("only A covers the first 500 m");
    assertThat(
            compare(whole, part, "--tolerance", "force_kn=0", "--tolerance", "extent=500").status())
        .isZero();
  }

  @Test
  void twoThatShareNoPositionsAreCountedFromTheirStarts() throws IOException {
    assertThat(
            compare(
                    steady("a.csv", 0, 2000, 10, 1, atM -> atM / 100),
                    steady("b.csv", 9000, 7000, 10, 1, atM -> (9000 - atM) / 100))
                .status())
        .isZero();
  }

  @Test
  void aColumnThatCouldBeComparedNowhereDoesNotPass() throws IOException {
    Cli cli =
        compare(
            steady("a.csv", 0, 50, 1, 1, atM -> 1),
            steady("b.csv", 0, 50, 1, 1, atM -> 90),
            "--tolerance",
            "force_kn=5");
    assertThat(cli.status()).isEqualTo(1);
    assertThat(cli.err()).contains("try --by time");
  }

  @Test
  void aDwellAFewCentimetresApartIsNoDifferenceInTime() throws IOException {
    String rows =
        HEADER
            + "0,0,36,0,auto\n9,90,36,0,auto\n11,%1$s,0,0,auto\n71,%1$s,0,0,auto\n73,110,36,0,auto\n";
    String a = Files.writeString(folder.resolve("a.csv"), rows.formatted("100")).toString();
    String b = Files.writeString(folder.resolve("b.csv"), rows.formatted("100.2")).toString();
    assertThat(compare(a, b, "--tolerance", "t_s=0.5").status()).isZero();
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '"',
      textBlock =
          """
      1,10,36,9,auto;2,20,36,9,auto | speed=1    | 2 | Did you mean 'speed_kmh'
      1,10,36,x,auto;2,20,36,9,auto | force_kn=1 | 2 | b.csv:3: force_kn is 'x'
      3,10,36,9,auto;2,20,36,9,auto | force_kn=1 | 2 | b.csv:4: t_s is missing or runs backwards
      1,10,36,,auto;2,20,36,9,auto  | force_kn=1 | 1 | 9 in A and blank in B
      1,10,36,9,fault;2,20,36,9,auto | mode=0    | 1 | auto in A and fault in B
      1,10,36,9,auto;2,20,36,9,au   | force_kn=1 | 0 | b.csv:4: the trace is cut off
      """)
  void aFlawedTraceIsNamed(String rows, String tolerance, int status, String message)
      throws IOException {
    String b =
        Files.writeString(
                folder.resolve("b.csv"), HEADER + "0,0,36,9,auto\n" + rows.replace(';', '\n'))
            .toString();
    Cli cli = compare(steady("a.csv", 0, 20, 10, 1, atM -> 9), b, "--tolerance", tolerance);
    assertThat(cli.status()).as(cli.err()).isEqualTo(status);
    assertThat(cli.err()).contains(message);
  }

  @Test
  void aTraceThatASpreadsheetHasSavedReadsTheSame() throws IOException {
    String clean =
        Files.writeString(
                folder.resolve("a.csv"),
                "t_s,position_m,speed_kmh,friction_brake_kn,jerk_mps3\n0,0,36,1.5,0\n1,10,36,2.5,0\n")
            .toString();
    String saved =
        "My run\r\nRemarks;Friction Brake kN;T_S;POSITION_M;SPEED_KMH\r\nfine;1,5;0;0;36\r\n;%s;1;10;36\r\n";
    Cli cli =
        compare(
            clean, Files.writeString(folder.resolve("b.csv"), saved.formatted("2,5")).toString());
    assertThat(cli.status()).isZero();
    assertThat(cli.err()).contains("'Remarks' holds text", "a.csv has jerk_mps3");
    assertThat(
            compare(
                    clean,
                    Files.writeString(folder.resolve("b.csv"), saved.formatted("2,6")).toString())
                .err())
        .contains("2.5 in A and 2.6 in B");
  }

  @Test
  void aRunThatMadeNoStopFailsItsToleranceAndIsSaidToHaveFailed() {
    String failed = folder.resolve("b").toString();
    Cli.run(
        Path.of(failed),
        "run",
        "config/scenarios/starter.yaml",
        "--to",
        "500",
        "--law-command",
        "exit 1");
    Cli cli =
        compare(run("a"), failed, "--tolerance", "stop_error_m=0.5", "--tolerance", "extent=1000");
    assertThat(cli.status()).isEqualTo(1);
    assertThat(cli.err()).contains("the control law failed", "blank in B");
  }

  @Test
  void itNeverWritesOverARun() {
    String a = run("a");
    assertThat(Cli.run(Path.of(a), "compare", a, a).err()).contains("would be overwritten");
  }

  @Test
  void verifyTakesATolerance() throws IOException {
    String a = run("a");
    for (Map.Entry<String, Integer> expected :
        Map.of("force_kn=20", 0, "force_n=20", 1, "speed_kmh=1", 2).entrySet()) {
      Cli cli =
          Cli.run(
              folder.resolve("v" + expected.getValue()),
              "replay",
              a,
              "--mode",
              "verify",
              "--set",
              "controller.kp_per_s=0.52",
              "--tolerance",
              expected.getKey());
      assertThat(cli.status()).as(cli.err()).isEqualTo(expected.getValue());
    }
    assertThat(Files.readString(folder.resolve("v1/junit.xml")))
        .contains("failures=\"1\"", "first differ on line");
  }

  @Test
  void aControllerThatCannotMakeTheJourneySaysWhyInPlaceOfItsFigures() throws IOException {
    // The published controller has only the dynamic brake, which cannot stop the train on this
    // slope.
    Cli cli =
        Cli.run(
            folder,
            "run",
            "config/scenarios/starter.yaml",
            "--to",
            "500",
            "--set",
            "route.gradients=[{from_m: 0, gradient_permil: -35}]",
            "--compare");
    assertThat(cli.status()).as(cli.err()).isZero();
    assertThat(cli.out())
        .containsPattern("\\(paper controller\\): .*cannot stop")
        .doesNotContain("no stop made");
    assertThat(Files.readString(folder.resolve("report.html")))
        .contains("cannot stop")
        .doesNotContain("no stop made");
  }
}
