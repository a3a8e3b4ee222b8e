package io.locospeed.route;

import io.locospeed.physics.Numbers;
import java.util.List;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * A line's km posts, where they jump or repeat. Positions along a route run on without a break, and
 * equal the posts up to the first jump.
 *
 * @param jumps in rising order
 */
public record KmPosts(List<Jump> jumps) {
  public static final KmPosts PLAIN = new KmPosts(List.of());

  /** From this position on, the posts are so much higher than the positions. */
  public record Jump(double positionM, double offsetM) {}

  public KmPosts {
    jumps = List.copyOf(jumps);
  }

  /**
   * With one more jump, after the others: the post that is reached, and the post that the count
   * goes on from.
   */
  public KmPosts then(double backM, double aheadM) {
    double atM = backM - (jumps.isEmpty() ? 0 : jumps.get(jumps.size() - 1).offsetM);
    return new KmPosts(
        Stream.concat(jumps.stream(), Stream.of(new Jump(atM, aheadM - atM))).toList());
  }

  public double postM(double positionM) {
    return positionM
        + jumps.stream()
            .filter(jump -> jump.positionM <= positionM)
            .mapToDouble(Jump::offsetM)
            .reduce(0, (before, last) -> last);
  }

  /**
   * Each position that has this post, in rising order: none in a gap, and several where the posts
   * repeat.
   */
  public double[] positionsM(double postM) {
    return IntStream.rangeClosed(0, jumps.size())
        .mapToDouble(
            i -> {
              double atM = Math.rint((postM - (i == 0 ? 0 : jumps.get(i - 1).offsetM)) * 1e6) / 1e6;
              return (i == 0 || atM >= jumps.get(i - 1).positionM - 1e-6)
                      && (i == jumps.size() || atM <= jumps.get(i).positionM + 1e-6)
                  ? atM
                  : Double.NaN;
            })
        .filter(Double::isFinite)
        .distinct()
        .toArray();
  }

  /** The same violation, with its km post if that differs from its position. */
  public Violation located(Violation violation) {
    double atM = violation.positionM();
    return postM(atM) == atM || !Double.isFinite(atM)
        ? violation
        : new Violation(
            violation.kind(),
            atM,
            violation.timeS(),
            violation.message() + " (km " + text(atM) + ")");
  }

  /** As on the lineside, such as 12+450; and 12+450/2 where that post comes for the second time. */
  public String text(double positionM) {
    long metres = Math.round(postM(positionM));
    long turn =
        DoubleStream.of(positionsM(postM(positionM))).filter(atM -> atM < positionM + 1e-3).count();
    return Numbers.format(
        "%s%d+%03d%s",
        metres < 0 ? "-" : "",
        Math.abs(metres) / 1000,
        Math.abs(metres) % 1000,
        turn > 1 ? "/" + turn : "");
  }
}
