package io.locospeed.route;

import java.util.List;

/**
 * An immutable copy of what has changed in a movement authority, for the planner and the display.
 * Places are travel positions.
 *
 * @param aspects what each of the journey's signals shows
 * @param cautions the limits that the signals impose
 * @param setSpeedMps infinite if there is none
 * @param nextStop the index of the journey's stop that is to be made, or is being made
 * @param dwellLeftS NaN unless the train stands at that stop
 * @param speedShare each limit is lowered by this share and by the room, for the bound of the speed
 * @param positionRoomM each limit is lengthened by this at both ends, for the bound of the position
 * @param massScale the mass as it was last weighed, over the nominal one
 * @param journey with its stops and its times as they now stand
 */
public record AuthoritySnapshot(
    List<Aspect> aspects,
    List<Section> cautions,
    List<Section> restrictions,
    double setSpeedMps,
    int nextStop,
    double dwellLeftS,
    Journey journey,
    double speedShare,
    double speedRoomMps,
    double positionRoomM,
    double massScale) {}
