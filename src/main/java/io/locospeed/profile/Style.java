package io.locospeed.profile;

import io.locospeed.rollingstock.Comfort;

/**
 * How a train is driven within the line's limits.
 *
 * @param curves the limits of its braking curves, and of its acceleration
 */
public record Style(Comfort curves, Margins margins) {}
