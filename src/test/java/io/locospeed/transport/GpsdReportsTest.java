package io.locospeed.transport;

import static org.assertj.core.api.Assertions.assertThat;

import io.locospeed.train.TrainState;
import java.util.List;
import org.junit.jupiter.api.Test;

class GpsdReportsTest {
  private final GpsdReports reports = new GpsdReports();

  private TrainState read(String fields, double nowS) {
    return reports.read(
        ("{'class': 'TPV', 'device': 'a', " + fields + "}").replace('\'', '"'), nowS);
  }

  private TrainState fix(int second, double nowS) {
    return read(
        "'mode': 3, 'lat': 45, 'lon': 7, 'speed': 12, 'epx': 3.92, 'epy': 1, 'time': '2026-01-01T10:00:%02d.000Z'"
            .formatted(second),
        nowS);
  }

  @Test
  void eachEpochMakesOneStateOnTheReceiversClock() {
    TrainState first = fix(0, 5);
    assertThat(
            List.of(
                first.latitudeDeg,
                first.longitudeDeg,
                first.gnssSpeedMps,
                first.gnssAccuracyM,
                first.speedMps))
        .containsExactly(45.0, 7.0, 12.0, 2.0, Double.NaN);
    assertThat(fix(0, 5.1)).isNull();
    assertThat(fix(2, 5.2).timeS - first.timeS).isEqualTo(2);
  }

  @Test
  void aSilenceIsCountedOnce() {
    double firstS = fix(0, 5).timeS;
    assertThat(reports.silence(7).timeS - firstS).isEqualTo(2);
    assertThat(fix(3, 8).timeS - firstS).isEqualTo(3);
  }

  @Test
  void timeRisesWhenThePlaybackStartsAgain() {
    double firstS = fix(50, 5).timeS;
    assertThat(fix(0, 6).timeS - firstS).isEqualTo(1);
  }

  @Test
  void onlyAFixOfTheFirstReceiverIsAFix() {
    assertThat(read("'mode': 1, 'lat': 45, 'lon': 7", 1).latitudeDeg).isNaN();
    assertThat(fix(0, 2)).isNotNull();
    assertThat(
            reports.read(
                "{\"class\": \"TPV\", \"device\": \"b\", \"mode\": 3, \"lat\": 1, \"lon\": 1}", 3))
        .isNull();
    assertThat(reports.read("{\"class\": \"SKY\"}", 4)).isNull();
    assertThat(reports.read("{\"class\": \"TP", 5)).isNull();
    assertThat(read("'time': 'noon'", 6)).isNull();
  }
}
