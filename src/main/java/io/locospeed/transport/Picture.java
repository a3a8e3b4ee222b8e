package io.locospeed.transport;

import io.locospeed.files.out.Json;
import io.locospeed.train.Action;
import java.util.ArrayList;
import java.util.EnumSet;
import java.util.List;
import java.util.Set;

/**
 * One message of the {@code lineside} topic.
 *
 * @param items its signals and its restrictions
 * @param lists which of the two it has a list of. It says nothing of a kind that it has none of.
 * @param byPlant whether our own plant made it
 */
record Picture(long seq, List<LinesideItem> items, Set<Action> lists, boolean byPlant) {
  static final String PLANT = "plant";

  static Picture of(Message message) throws Rejected {
    Payload payload = Payload.of(message, Payload.MAX_PICTURE_BYTES);
    int signals = payload.length("signals");
    int restrictions = payload.length("restrictions");
    Set<Action> lists = EnumSet.of(Action.SIGNAL, Action.RESTRICTION);
    lists.removeIf(kind -> (kind == Action.SIGNAL ? signals : restrictions) < 0);
    if (lists.isEmpty()) {
      throw Rejected.malformed("it has neither signals nor restrictions");
    }
    List<LinesideItem> items = new ArrayList<>();
    for (int i = 0; i < signals; i++) {
      items.add(LinesideItem.signal(payload, "signals." + i + "."));
    }
    for (int i = 0; i < restrictions; i++) {
      items.add(LinesideItem.restriction(payload, "restrictions." + i + "."));
    }
    if (items.stream().anyMatch(LinesideItem::lifts)) {
      throw Rejected.malformed("a restriction has no speed_kmh");
    }
    return new Picture(payload.count("seq"), items, lists, payload.text("source").equals(PLANT));
  }

  /** The plant's picture of these signals and restrictions. */
  static Message message(Topics topics, long seq, List<LinesideItem> items, boolean retained) {
    Json json =
        new Json()
            .put("seq", seq)
            .put("source", PLANT)
            .put("signals", list(items, Action.SIGNAL))
            .put("restrictions", list(items, Action.RESTRICTION));
    return Message.of(topics.lineside(), json.oneLine(), 1, retained);
  }

  private static List<Json> list(List<LinesideItem> items, Action kind) {
    return items.stream()
        .filter(item -> item.action() == kind)
        .map(item -> item.fields(new Json()))
        .toList();
  }
}
