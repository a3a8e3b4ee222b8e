package io.locospeed.files.keys;

import io.locospeed.files.text.KmPost;
import io.locospeed.files.text.Node;
import io.locospeed.files.text.Quantity;
import io.locospeed.physics.CurveFormula;
import java.util.List;
import java.util.function.Function;

/** What the value of a key may be, and how it is read. */
public sealed interface Shape<T>
    permits Keys,
        Shape.Amount,
        Shape.Whole,
        Shape.Flag,
        Shape.Text,
        Shape.Choice,
        Shape.Position,
        Shape.Radius,
        Shape.ListOf,
        Shape.Pair,
        Shape.Either,
        Shape.Foreign {

  T read(Node node);

  /** Whether a value has the outward form of this shape. */
  default boolean fits(Node node) {
    return !node.isMap() && !node.isList();
  }

  static Shape<Double> of(Quantity quantity) {
    return new Amount(quantity);
  }

  static Shape<Long> whole(long min, long max) {
    return new Whole(min, max);
  }

  static Shape<String> choice(String... words) {
    return new Choice<>(List.of(words), word -> word);
  }

  static <T> Shape<T> choice(T[] options, Function<T, String> label) {
    return new Choice<>(List.of(options), label);
  }

  static Shape<Node> listOf(Shape<?> item) {
    return new ListOf(item);
  }

  static Shape<Node> either(Shape<?>... shapes) {
    return new Either(List.of(shapes));
  }

  /** A number, which is read in SI. */
  record Amount(Quantity quantity) implements Shape<Double> {
    @Override
    public Double read(Node node) {
      return node.number(quantity);
    }
  }

  /** A count. */
  record Whole(long min, long max) implements Shape<Long> {
    @Override
    public Long read(Node node) {
      return node.whole(min, max);
    }
  }

  /** True or false. */
  record Flag() implements Shape<Boolean> {
    @Override
    public Boolean read(Node node) {
      return node.bool();
    }
  }

  /** Any single value. */
  record Text() implements Shape<String> {
    @Override
    public String read(Node node) {
      return node.text();
    }
  }

  /** One of some options, by its label. */
  record Choice<T>(List<T> options, Function<T, String> label) implements Shape<T> {
    @Override
    public T read(Node node) {
      return node.choice(options, label);
    }
  }

  /** A position in metres, which may be written as on a post. */
  record Position() implements Shape<Double> {
    public static final Quantity RANGE = Quantity.of("m", 1, -2e7, 2e7);

    @Override
    public Double read(Node node) {
      double atM = KmPost.parse(node.text()).orElseGet(() -> node.number(RANGE));
      // The same place may be written in miles for one key, and in feet for another.
      return node.isConverted() ? Math.rint(atM * 1e6) / 1e6 : atM;
    }
  }

  /** A radius with or without a sign, or the word for none. It is read as a curvature. */
  record Radius() implements Shape<Double> {
    public static final String STRAIGHT = "straight";
    public static final Quantity RANGE =
        Quantity.of("m", 1, CurveFormula.MIN_RADIUS_M, 1e9).hinting("Is it in km?");
    public static final Quantity DEGREES =
        Quantity.of("deg", 1, -90, 90).hinting("Is it a radius?");

    @Override
    public Double read(Node node) {
      double radiusM = node.text().equals(STRAIGHT) ? Double.POSITIVE_INFINITY : node.number();
      return Double.isInfinite(radiusM)
          ? 0
          : Math.signum(radiusM)
              / RANGE.check(
                  Math.abs(radiusM),
                  node.name() + (node.isConverted() ? ", in metres," : ""),
                  node.place());
    }
  }

  /** A list. */
  record ListOf(Shape<?> item) implements Shape<Node> {
    @Override
    public Node read(Node node) {
      return node;
    }

    @Override
    public boolean fits(Node node) {
      return node.isList();
    }
  }

  /** A row of a table: a speed, and the value at that speed. */
  record Pair(Quantity speed, Quantity value) implements Shape<Node> {
    @Override
    public Node read(Node node) {
      return node;
    }
  }

  /** The first of some shapes that the value fits. */
  record Either(List<Shape<?>> shapes) implements Shape<Node> {
    @Override
    public Node read(Node node) {
      return node;
    }

    @Override
    public boolean fits(Node node) {
      return shapes.stream().anyMatch(shape -> shape.fits(node));
    }
  }

  /** Another project's format, which is told by one of these keys and has its own reader. */
  record Foreign(List<String> marks) implements Shape<Node> {
    @Override
    public Node read(Node node) {
      return node;
    }

    @Override
    public boolean fits(Node node) {
      return node.isMap() && !node.has("format") && marks.stream().anyMatch(node::has);
    }
  }
}
