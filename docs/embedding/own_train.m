% Drives a synthetic point mass from MATLAB or Octave. Run it in the project's top folder.
javaaddpath('target/locospeed.jar');
control = javaMethod('load', 'io.locospeed.api.SpeedControl', 'config/scenarios/starter.yaml');
stepper = control.stepper();
stepper.engage();

step_s = 1 / control.rateHz();
inertia_kg = 780e3;      % Assumed, as are the brake, the lag and the drag.
train_brake_n = 420e3;
[time_s, speed_mps, position_m, force_n] = deal(0);

while time_s < 40
  demand = stepper.step(time_s, speed_mps, position_m, force_n);
  force_n = force_n + (demand.forceN - force_n) * step_s / 0.2;
  brake_n = demand.directBrakeN + demand.trainBrake * train_brake_n;
  drag_n = 14e3 + 50 * speed_mps ^ 2;
  speed_mps = max(0, speed_mps + (force_n - brake_n - drag_n) / inertia_kg * step_s);
  position_m = position_m + speed_mps * step_s;
  time_s = time_s + step_s;
end

fprintf('At %.1f m and %.1f km/h: %s.\n', position_m, 3.6 * speed_mps, char(demand.detail()));
assert(speed_mps > 3 && abs(speed_mps - demand.referenceMps) < 0.1, 'the train does not follow its reference');
