package io.locospeed.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import com.fasterxml.jackson.databind.JsonNode;
import io.locospeed.testing.Cli;
import io.locospeed.testing.Published;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class CalcTest {
  private static final String BENI = "--train config/trains/de36000.yaml ";
  private static final String IZMIR = " --route config/routes/izmir.yaml";
  private static final List<String> METHODS = List.of("french", "german", "american", "italian");

  @TempDir Path folder;

  private static Cli cli(String line) {
    return Cli.bare(("calc " + line).split(" ", -1));
  }

  private static JsonNode calc(String line) {
    Cli cli = cli(line + " --json");
    assertThat(cli.status()).as(cli.err()).isZero();
    return cli.json();
  }

  private static double value(String line, String key) {
    return calc(line).required(key).doubleValue();
  }

  /** Asks for a table's whole first column at once, and compares one of its other columns. */
  private static void assertColumn(String table, String column, String line, String key) {
    List<Map<String, String>> rows = Published.rows(table);
    String firsts =
        rows.stream().map(row -> row.values().iterator().next()).collect(Collectors.joining(","));
    JsonNode ours = calc(line + " " + firsts).get("rows");
    assertThat(ours).hasSameSizeAs(rows);
    for (int i = 0; i < rows.size(); i++) {
      Published.assertRoundsTo(
          ours.get(i).required(key).doubleValue(),
          rows.get(i).get(column),
          column + " " + rows.get(i));
    }
  }

  @Test
  void benisHaulageTable() {
    for (String method : METHODS) {
      for (Map<String, String> row : Published.rows("haulage-t.csv")) {
        int permil = Integer.parseInt(row.get("gradient_permille"));
        double loadT =
            value(
                "haulage " + BENI + "--radius 500 --method " + method + " --gradient " + permil,
                "power_limit_t");
        // The French column has a locomotive resistance of 224 daN, where its formula gives
        // 222.225.
        double slipT =
            method.equals("french") ? (224 - 222.225) / (1.5 + 625 / 4200.0 + permil + 1.6) : 0;
        Published.assertRoundsTo(loadT - slipT, row.get(method), method + " " + row);
      }
    }
  }

  @Test
  void benisOtherTables() {
    for (String method : METHODS) {
      String duty = "power " + BENI + "--load 800 --radius 500 --method " + method;

      assertColumn("train-running-resistance-dan.csv", method, duty + " --speed", "running_dan");
      assertColumn(
          "train-equivalent-resistance-dan.csv",
          method,
          duty + " --speed 25 --gradient",
          "equivalent_dan");
    }
    // The table has 0.6 daN/t of curve.
    String coupler = "haulage " + BENI + "--radius 1333.333333 --method ";
    assertColumn(
        "coupler-limit-t.csv", "turkish", coupler + "french --gradient", "coupler_limit_t");
    assertColumn(
        "coupler-limit-t.csv", "italian", coupler + "italian --gradient", "coupler_limit_t");
  }

  @Test
  void mebsWorkedAnswers() throws IOException {
    assertThat(
            value(
                "resistance --formula davis-locomotive --mass 120 --axles 6 --area 12 --speed 60",
                "vehicle_dan"))
        .isCloseTo(419.5, within(0.05));
    JsonNode duty =
        calc(
            "power --mass 120 --axles 6 --area 10 --load 800 --speed 40 --gradient 15 --radius 300");
    // MEB rounds each unit resistance to two places before it multiplies by up to 920 t.
    assertThat(duty.get("force_dan").doubleValue()).isCloseTo(18_844, within(920 * 0.005));
    assertThat(duty.get("wheel_power_kw").doubleValue()).isCloseTo(2094, within(0.5));
    assertThat(
            value(
                "haulage " + BENI + "--gradient 10 --rating 900 --motors-out 2 --motor-factor 1.2",
                "load_t"))
        .isEqualTo(500);
    assertThat(value("haulage " + BENI + "--gradient 20 --radius 400", "coupler_limit_t"))
        .isCloseTo(1116, within(0.5));

    Path line =
        Files.writeString(
            folder.resolve("line.csv"),
            "From (m),To (m),Gradient (‰)\n0,500,5\n500,1100,15\n1100,1500,10\n1500,2400,0\n");
    JsonNode up = calc("ruling-gradient --length 1035 --route " + line).at("/rows/0");
    assertThat(up.get("ruling_gradient_permil").doubleValue()).isCloseTo(12.73, within(0.005));
    assertThat(up.get("tail_m").doubleValue()).isEqualTo(465);
    assertThat(up.get("head_m").doubleValue()).isEqualTo(1500);
  }

  @Test
  void izmirSectionSpeeds() {
    List<Map<String, String>> paper = Published.rows("izmir-sections.csv");
    for (String locomotive : List.of("de33000", "e68000")) {
      JsonNode rows =
          calc("speeds --train config/trains/" + locomotive + ".yaml" + IZMIR).get("rows");
      assertThat(rows).hasSize(2 * paper.size());
      for (int i = 0; i < paper.size(); i++) {
        JsonNode out = rows.get(i);
        JsonNode back = rows.get(rows.size() - 1 - i);
        assertThat(out.get("balancing_kmh").doubleValue())
            .as("%s", out)
            .isCloseTo(Double.parseDouble(paper.get(i).get(locomotive + "_out_kmh")), within(4.0));
        assertThat(back.get("balancing_kmh").doubleValue())
            .as("%s", back)
            .isCloseTo(Double.parseDouble(paper.get(i).get(locomotive + "_back_kmh")), within(4.0));
        assertThat(
                Math.signum(
                    out.get("braking_kmh").doubleValue() - back.get("braking_kmh").doubleValue()))
            .isEqualTo(Math.signum(Double.parseDouble(paper.get(i).get("gradient_permille"))));
      }
    }
  }

  @Test
  void writtenLimitsHoldATrain() {
    Path route = folder.resolve("limits.yaml");
    calc(
        "speeds --train config/trains/de33000.yaml --direction down --write-route "
            + route
            + IZMIR);
    JsonNode plan =
        Cli.run(
                folder.resolve("out"),
                "plan",
                "--fastest",
                "--json",
                "--train",
                "config/trains/e68000.yaml",
                "--route",
                route.toString(),
                "--from",
                "2000",
                "--to",
                "0")
            .json();
    // The paper's balancing speed on that section is 64 km/h, and the line's own limit 83.
    assertThat(plan.get("max_speed_kmh").doubleValue()).isCloseTo(64, within(4.0));
  }

  @Test
  void tripsGrowWithTheFleetAndThenLevelOff() {
    JsonNode rows =
        calc("capacity --train config/trains/de33000.yaml --train config/trains/e68000.yaml"
                + IZMIR)
            .get("rows");
    List<Integer> trips = rows.findValues("trips").stream().map(JsonNode::intValue).toList();
    for (List<Integer> one : List.of(trips.subList(0, 11), trips.subList(11, 22))) {
      assertThat(one).isSorted();
      assertThat(one.get(0)).isBetween(16, 18);
      assertThat(one.get(1)).isGreaterThan(one.get(0) * 9 / 5);
      assertThat(one.get(10)).isEqualTo(one.get(7));
    }
    for (int i = 0; i < 11; i++) {
      assertThat(trips.get(11 + i)).isGreaterThanOrEqualTo(trips.get(i) + (i < 3 ? 1 : 0));
    }
    assertThat(rows.at("/10/cycle_min").doubleValue())
        .isGreaterThan(1.8 * rows.at("/0/cycle_min").doubleValue());
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "haulage --train config/trains/de36000.yaml --gradient 10 --radius 55|--radius",
        "curve --formula lukaszewicz --radius 55|--radius",
        "resistance --formula stral --speed 10|Did you mean 'strahl-",
        "resistance --formula strahl-mxed --speed 10|Did you mean 'strahl-mixed'",
        "resistance --speed 80:10:0|--speed",
        "haulage --train config/trains/de36000.yaml --gradient 10 --speed 0|--speed",
        "haulage --train config/trains/de36000.yaml --gradient 10 --motors-out 6|--motors-out"
      })
  void badInputIsRefused(String line, String hint) {
    Cli cli = cli(line);
    assertThat(cli.status()).isEqualTo(2);
    assertThat(cli.err()).contains(hint);
    assertThat(cli.out()).isEmpty();
  }

  @Test
  void noLoadIsNegativeOrInfinite() {
    JsonNode sheet =
        calc(
            "haulage "
                + BENI
                + "--method all --gradient -60:100:20 --radius 56,100,3000 --speed 1,60,120 --dead 120");
    assertThat(sheet.get("rows").findValues("load_t"))
        .hasSize(405)
        .allSatisfy(
            load -> {
              assertThat(load.isNumber()).isTrue();
              assertThat(load.doubleValue()).isBetween(0.0, 2500.0);
            });
    assertThat(sheet.get("warnings").toString())
        .contains("outside the range", "descent", "cannot take even themselves");
  }

  @Test
  void twoLocomotivesHaulTwiceAsMuchByPowerAndNoMoreByTheCoupler() {
    JsonNode one = calc("haulage " + BENI + "--gradient 15");
    JsonNode two = calc("haulage " + BENI + "--gradient 15 --locomotives 2");
    assertThat(two.get("power_limit_t").doubleValue())
        .isCloseTo(2 * one.get("power_limit_t").doubleValue(), within(0.01));
    assertThat(two.get("load_t").doubleValue()).isEqualTo(30_000 / 20.0);
    assertThat(two.get("limited_by").asText()).isEqualTo("coupler");
  }

  @Test
  void runWarnsOfALoadOverTheRating() {
    assertThat(Cli.run(folder, "run", "--set", "train.wagons.0.count=50").err())
        .contains("warning: the load of 3900 t is over the rating", "limited by starting");
    assertThat(Cli.run(folder, "run").err()).doesNotContain("rating");
  }
}
