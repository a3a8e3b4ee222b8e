package io.locospeed.plant;

/**
 * What happens to the actual train at one of its stops.
 *
 * @param heldS how much longer than it should the train stands with its doors open
 * @param loadChangeKg what it takes on, or below zero what it sets down
 * @param told whether the controller is then told the train's mass
 */
public record Call(double positionM, double heldS, double loadChangeKg, boolean told) {}
