package io.locospeed.files;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import io.locospeed.files.text.InputException;
import io.locospeed.files.text.Inputs;
import io.locospeed.files.text.Notice;
import io.locospeed.files.text.Source;
import io.locospeed.rollingstock.Train;
import io.locospeed.route.Curve;
import io.locospeed.route.Route;
import io.locospeed.route.Section;
import io.locospeed.route.Stop;
import io.locospeed.testing.Shared;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class OtherFormatsTest {
  @TempDir Path folder;
  private final Inputs inputs = new Inputs();

  private Train train(String name) {
    return TrainFiles.read(Source.file(Shared.file("data/" + name)), inputs);
  }

  private Route route(String name) {
    return RouteFiles.read(Source.file(Shared.file("data/" + name)), inputs).route();
  }

  @Test
  void aTtoBenchTrain() {
    Train flirt = train("ttobench/trains/CH_Stadler_FLIRT_TPF.json");
    assertThat(flirt.consist().inertiaKg()).isCloseTo(134_200, within(1e-6));
    assertThat(flirt.consist().resistanceN(100 / 3.6))
        .isCloseTo(2378.88 + 1698.165 + 9326.4, within(1e-6));
    assertThat(flirt.consist().tunnelCoefficient().at(24) * 1e4 / 12.96)
        .isCloseTo(11_698, within(1e-6));
    assertThat(flirt.drive().maxTractionN(26)).isCloseTo(100e3, within(1e-6));
    assertThat(flirt.drive().maxDynamicBrakeN(0)).isEqualTo(200e3);
    assertThat(flirt.trainBrake().maxN()).isEqualTo(1220e3);
    assertThat(flirt.limits().decelMps2()).isEqualTo(1.1);
    assertThat(train("ttobench/trains/NL_Intercity_VIRM6.json").consist().lengthM()).isZero();
    assertThat(Notice.lines(inputs.notices())).isEmpty();
  }

  @Test
  void aTtoBenchTrack() {
    Route tunnels = route("ttobench/tracks/00_reference_with_tunnels.json");
    assertThat(tunnels.stops())
        .extracting(Stop::positionM)
        .containsExactly(0.0, 8500.0, 13_710.0, 48_531.0);
    assertThat(tunnels.tunnels())
        .containsExactly(new Section(7000, 8050, 40), new Section(20_000, 25_050, 24));
    assertThat(route("ttobench/tracks/CH_StGallen_Wil.json").curves())
        .contains(
            new Curve(49.6, 125.6, 1 / 502.0, 1 / 3570.0),
            new Curve(1018.8, 1106.1, 0, -1 / 850.0));
    assertThat(Notice.lines(inputs.notices())).isEmpty();
  }

  @Test
  void aTtoBenchFileGoesByTheUnitsThatItStates() throws IOException {
    String track =
        """
        {"stops": {"unit": "km", "values": [0, 2.5]},
         "speed limits": {"units": {"position": "km", "velocity": "m/s"}, "values": [[0, 20]]},
         "gradients": {"units": {"position": "m", "slope": "%"}, "values": [[0, 1.5]]}}
        """;
    Path file = Files.writeString(folder.resolve("t.txt"), track);
    Route route = RouteFiles.read(Source.file(file.toString()), inputs).route();
    assertThat(route.limits()).containsExactly(new Section(0, 2500, 20));
    assertThat(route.gradients()).containsExactly(new Section(0, 2500, 0.015));
    Files.writeString(file, track.replace("gradients", "gradiants"));
    assertThatThrownBy(() -> RouteFiles.read(Source.file(file.toString()), new Inputs()))
        .hasMessageContaining("t.txt:3: unknown key 'gradiants'. Did you mean 'gradients'?");
  }

  @Test
  void railtoolkitRollingStock() {
    Train freight = train("railtoolkit/trains/freight.yaml");
    assertThat(freight.consist().massKg()).isEqualTo(920e3);
    assertThat(freight.consist().massFactor())
        .isCloseTo((80 * 0.09 + 250 * 0.03) / 330, within(1e-12));
    double permilTonnes = 2.2 * 80 + 10 * 80 * 0.65 * 0.65 + 840 * (1.4 + 3.9 * 0.25);
    assertThat(freight.consist().resistanceN(50 / 3.6))
        .isCloseTo(permilTonnes * 9.80665, within(1e-6));
    assertThat(freight.limits().decelMps2()).isEqualTo(0.225);
    assertThat(train("railtoolkit/trains/two-units.yaml").drive().maxTractionN(5 / 3.6))
        .isCloseTo(94_400 + 80_000, within(1e-6));
  }

  @Test
  void aMissingValueCarriesOnInARailtoolkitPath() {
    Route route = route("railtoolkit/schema-cases/running-path/valid/path.yaml");
    assertThat(route.limits()).extracting(s -> s.value() * 3.6).containsExactly(1.0, 1.0, 1.0);
  }

  @Test
  void oneOfSeveralPathsIsChosenById() {
    String file =
        Shared.file("data/railtoolkit/schema-cases/running-path/valid/multiple_paths.yaml");
    assertThat(RouteFiles.read(Source.file(file + "#2"), inputs).route().name())
        .isEqualTo("test 2");
    assertThat(Notice.lines(inputs.notices())).isEmpty();
    assertThat(RouteFiles.read(Source.file(file), inputs).route().name()).isEqualTo("test 1");
    assertThat(Notice.lines(inputs.notices())).singleElement().asString().contains("#ID");
  }

  /** The two valid rolling-stock cases hold too little to run, so they are refused as well. */
  @Test
  void theSchemasCasesAreRefusedWithTheirLine() {
    String cases = "data/railtoolkit/schema-cases/";
    for (String file : Shared.files(cases + "running-path/invalid")) {
      assertThatThrownBy(() -> RouteFiles.read(Source.file(file), inputs), "%s", file)
          .isInstanceOf(InputException.class)
          .hasMessageMatching(".*\\.yaml:\\d+: .*");
    }
    for (String kind : List.of("valid", "invalid")) {
      for (String file : Shared.files(cases + "rolling-stock/" + kind)) {
        assertThatThrownBy(() -> TrainFiles.read(Source.file(file), inputs), "%s", file)
            .isInstanceOf(InputException.class)
            .hasMessageMatching(".*\\.yaml:\\d+: .*");
      }
    }
  }
}
