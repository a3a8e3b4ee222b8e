package io.locospeed.cli.calc;

import io.locospeed.calc.Method;
import java.util.List;
import picocli.CommandLine.Option;

/** The option that chooses one or more national methods. */
final class MethodsOption {
  @Option(
      names = "--method",
      paramLabel = "ID[,ID]",
      description = "french, german, american, italian, tcdd or all; tcdd by default.")
  private String ids = Method.TCDD.id();

  List<Method> chosen() {
    return OptionValues.ids("--method", ids, Method.ALL, Method::id);
  }
}
