package io.locospeed.testing;

import io.locospeed.files.TrainFiles;
import io.locospeed.files.text.Inputs;
import io.locospeed.files.text.Source;
import io.locospeed.physics.Davis;
import io.locospeed.physics.Polyline;
import io.locospeed.rollingstock.Adhesion;
import io.locospeed.rollingstock.Comfort;
import io.locospeed.rollingstock.Consist;
import io.locospeed.rollingstock.Drive;
import io.locospeed.rollingstock.Effort;
import io.locospeed.rollingstock.FrictionBrake;
import io.locospeed.rollingstock.Train;
import io.locospeed.rollingstock.Vehicles;
import java.util.List;

/** Synthetic trains with round numbers, and the paper's. */
public final class Trains {
  private Trains() {}

  public static Train paper() {
    return TrainFiles.read(Source.file("config/trains/e5000.yaml"), new Inputs());
  }

  /** 100 t, 100 kN each way with no lag, and a 200 kN train brake with none. */
  public static Train block(double lengthM, double massFactor, Davis resistance) {
    Effort effort = new Effort(Polyline.constant(100e3), Double.POSITIVE_INFINITY, 1);
    return new Train(
        "block",
        new Consist(
            List.of(new Vehicles(true, 1, 100e3, 4, lengthM, resistance)),
            massFactor,
            0,
            Polyline.constant(5)),
        100,
        new Drive(effort, effort, 0, Adhesion.unlimited(100e3), 1e12, 0),
        FrictionBrake.NONE,
        new FrictionBrake(200e3, 0),
        Comfort.NONE);
  }

  public static Train block() {
    return block(0, 0, Davis.ZERO);
  }

  public static Train heavier(Train train, double scale) {
    return train.withConsist(train.consist().scaled(scale, scale));
  }
}
