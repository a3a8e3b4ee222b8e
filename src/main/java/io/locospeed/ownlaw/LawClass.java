package io.locospeed.ownlaw;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.locospeed.api.ControlLaw;
import io.locospeed.control.law.LawFailure;
import io.locospeed.files.text.Decoder;
import io.locospeed.files.text.Inputs;
import io.locospeed.files.text.Source;
import java.io.IOException;
import java.lang.reflect.Modifier;
import java.net.URL;
import java.net.URLClassLoader;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.jar.JarEntry;
import java.util.jar.JarFile;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** Finds the class of a law in a source file or a jar. None of its code runs here. */
final class LawClass {
  private static final String SERVICE = "META-INF/services/" + ControlLaw.class.getName();
  private static final String NEEDED =
      "public class that implements "
          + ControlLaw.class.getName()
          + " and has a public constructor with no arguments";

  private LawClass() {}

  static Class<? extends ControlLaw> in(Source source) {
    String name = source.fileName();
    if (name.toLowerCase(Locale.ROOT).endsWith(".jar")) {
      return inJar(source);
    }
    if (!name.endsWith(".java")) {
      throw source
          .whole()
          .error(
              "its name ends in neither .java nor .jar",
              "For a law in another language, use --law-command.");
    }
    // It is read apart from the other inputs, which a recording carries.
    Map<String, byte[]> classes =
        SourceCompiler.compile(source, Decoder.read(source, new Inputs()));
    ClassLoader loader =
        new ClassLoader(LawFailure.LOADER, ControlLaw.class.getClassLoader()) {
          @Override
          protected Class<?> findClass(String wanted) throws ClassNotFoundException {
            byte[] bytes = classes.get(wanted);
            return bytes == null
                ? super.findClass(wanted)
                : defineClass(wanted, bytes, 0, bytes.length);
          }
        };
    return only(
        source,
        loader,
        classes.keySet().stream()
            .filter(one -> ("." + one + ".java").endsWith("." + name))
            .toList());
  }

  private static Class<? extends ControlLaw> inJar(Source source) {
    Path path = Objects.requireNonNull(source.path());
    try (JarFile jar = new JarFile(path.toFile())) {
      JarEntry service = jar.getJarEntry(SERVICE);
      Stream<String> names =
          service != null
              ? new String(jar.getInputStream(service).readAllBytes(), UTF_8)
                  .lines()
                  .map(line -> line.replaceFirst("#.*", "").strip())
              : jar.stream()
                  .map(JarEntry::getName)
                  .filter(entry -> entry.endsWith(".class"))
                  .map(entry -> entry.replaceFirst("\\.class$", "").replace('/', '.'));
      return only(
          source,
          new URLClassLoader(
              LawFailure.LOADER,
              new URL[] {path.toUri().toURL()},
              ControlLaw.class.getClassLoader()),
          names.toList());
    } catch (IOException e) {
      throw source.unreadable(e);
    }
  }

  private static Class<? extends ControlLaw> only(
      Source source, ClassLoader loader, List<String> names) {
    List<Class<? extends ControlLaw>> laws = new ArrayList<>();
    String unloadable = "";
    for (String name : names) {
      try {
        Class<?> type = Class.forName(name, false, loader);
        if (isLaw(type)) {
          laws.add(type.asSubclass(ControlLaw.class));
        }
      } catch (ClassNotFoundException | LinkageError e) {
        // A library in the jar may well have classes that it can do without.
        unloadable = " One class could not be loaded: " + e + ".";
      }
    }
    if (laws.isEmpty()) {
      throw source.whole().error("it has no law", "It needs a " + NEEDED + "." + unloadable);
    }
    if (laws.size() > 1) {
      throw source
          .whole()
          .error(
              "it has several laws: "
                  + laws.stream().map(Class::getName).collect(Collectors.joining(", ")),
              "Name one in its " + SERVICE + ".");
    }
    return laws.get(0);
  }

  private static boolean isLaw(Class<?> type) {
    return ControlLaw.class.isAssignableFrom(type)
        && Modifier.isPublic(type.getModifiers())
        && !Modifier.isAbstract(type.getModifiers())
        && Stream.of(type.getConstructors()).anyMatch(one -> one.getParameterCount() == 0);
  }
}
