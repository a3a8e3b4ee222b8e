package io.locospeed.scoring;

/**
 * A figure that only some runs have, such as a coupler force.
 *
 * @param key its name in summary.json, with its unit
 */
public record Metric(String key, String label, double value, int places, String unit) {}
