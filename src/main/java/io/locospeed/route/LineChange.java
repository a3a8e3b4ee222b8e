package io.locospeed.route;

import org.jspecify.annotations.Nullable;

/**
 * A change in a scenario: a new temporary limit, a change to the timetable, or else a signal's new
 * aspect.
 *
 * @param passingM it comes after the head has passed this position; or NaN, after the start
 * @param afterS how long after
 * @param adhesion whether the section has an adhesion coefficient in place of a speed limit
 */
public record LineChange(
    @Nullable Section restriction,
    @Nullable Retiming retiming,
    double signalM,
    Aspect aspect,
    double passingM,
    double afterS,
    boolean adhesion) {}
