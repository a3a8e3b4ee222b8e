package io.locospeed.files.draft;

import io.locospeed.files.text.KmPost;
import io.locospeed.files.text.Node;
import io.locospeed.files.text.Place;
import io.locospeed.route.KmPosts;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.OptionalDouble;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.DoubleStream;

/** Turns km posts into positions along a line whose posts jump or repeat. */
public final class PostReader {
  /** A post that comes twice is marked with its turn, as in 12+450/2. */
  private static final Pattern TURN = Pattern.compile("(.*?)\\s*/\\s*([1-9])");

  private PostReader() {}

  /** Adds a jump, which must lie beyond the last. */
  public static KmPosts jump(KmPosts posts, double backM, double aheadM, Place place) {
    KmPosts more = posts.then(backM, aheadM);
    int count = more.jumps().size();
    if (count > 1
        && more.jumps().get(count - 1).positionM() <= more.jumps().get(count - 2).positionM()) {
      throw place.error(
          "this jump of the km posts does not lie beyond the one before",
          "List the jumps in rising order.");
    }
    return more;
  }

  /**
   * The keys of a file, with each position that is written as a km post in metres along the line.
   */
  public static Node resolved(Node node, KmPosts posts) {
    if (posts.jumps().isEmpty()
        || node.isEmpty()
        || List.of("km_jumps", "route", "train").contains(node.name())) {
      return node;
    }
    if (node.isList()) {
      return Node.list(
          node.name(),
          node.place(),
          node.items().stream().map(item -> resolved(item, posts)).toList());
    }
    if (node.isMap()) {
      Map<String, Node> fields = new LinkedHashMap<>(node.fields());
      fields.replaceAll((key, value) -> resolved(value, posts));
      return Node.map(node.name(), node.place(), fields);
    }
    Matcher marked = TURN.matcher(node.text());
    OptionalDouble postM = KmPost.parse(marked.matches() ? marked.group(1) : node.text());
    if (postM.isEmpty() || node.name().equals("name")) {
      return node;
    }
    double[] placesM = places(posts, postM.getAsDouble(), node.place());
    int turn = marked.matches() ? Integer.parseInt(marked.group(2)) : placesM.length == 1 ? 1 : 0;
    if (turn < 1 || turn > placesM.length) {
      throw node.error(
          "the line passes this km post "
              + (placesM.length == 1 ? "once" : placesM.length + " times"),
          placesM.length == 1
              ? "Leave out the turn."
              : "Add /1 for the first time, or /2 for the second.");
    }
    return Node.scalar(node.name(), node.place(), Double.toString(placesM[turn - 1]));
  }

  /**
   * In a list, a post that repeats means the first place with it from the last position on. The way
   * is 1 or -1.
   */
  public static double next(KmPosts posts, double postM, double lastM, double way, Place place) {
    if (posts.jumps().isEmpty() || Double.isNaN(postM)) {
      return postM;
    }
    double[] placesM = places(posts, postM, place);
    return way
        * DoubleStream.of(placesM)
            .map(atM -> way * atM)
            .filter(atM -> !(atM < way * lastM))
            .min()
            .orElse(way * placesM[0]);
  }

  private static double[] places(KmPosts posts, double postM, Place place) {
    double[] placesM = posts.positionsM(postM);
    if (placesM.length == 0) {
      throw place.error(
          "the km posts jump over " + KmPosts.PLAIN.text(postM), "Give a post that the line has.");
    }
    return placesM;
  }
}
