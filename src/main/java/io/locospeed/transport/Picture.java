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
 * @param commanded the items that a command had set, where our plant marked them
 */
record Picture(
    long seq,
    List<LinesideItem> items,
    Set<Action> lists,
    boolean byPlant,
    List<LinesideItem> commanded) {
  static final String PLANT = "plant";
  private static final String COMMAND = "command";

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
    List<LinesideItem> commanded = new ArrayList<>();
    for (String list : List.of("signals", "restrictions")) {
      for (int i = 0; i < (list.equals("signals") ? signals : restrictions); i++) {
        String prefix = list + "." + i + ".";
        LinesideItem item =
            list.equals("signals")
                ? LinesideItem.signal(payload, prefix)
                : LinesideItem.restriction(payload, prefix);
        items.add(item);
        if (payload.text(prefix + "set_by").equals(COMMAND)) {
          commanded.add(item);
        }
      }
    }
    if (items.stream().anyMatch(LinesideItem::lifts)) {
      throw Rejected.malformed("a restriction has no speed_kmh");
    }
    return new Picture(
        payload.count("seq"), items, lists, payload.text("source").equals(PLANT), commanded);
  }

  /** The plant's picture of these signals and restrictions. */
  static Message message(
      Topics topics,
      long seq,
      List<LinesideItem> items,
      Set<LinesideItem> commanded,
      boolean retained) {
    Json json =
        new Json()
            .put("seq", seq)
            .put("source", PLANT)
            .put("signals", list(items, commanded, Action.SIGNAL))
            .put("restrictions", list(items, commanded, Action.RESTRICTION));
    return Message.of(topics.lineside(), json.oneLine(), 1, retained);
  }

  private static List<Json> list(
      List<LinesideItem> items, Set<LinesideItem> commanded, Action kind) {
    return items.stream()
        .filter(item -> item.action() == kind)
        .map(
            item ->
                commanded.contains(item)
                    ? item.fields(new Json()).put("set_by", COMMAND)
                    : item.fields(new Json()))
        .toList();
  }
}
