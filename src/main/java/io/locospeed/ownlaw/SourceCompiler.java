package io.locospeed.ownlaw;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.locospeed.files.text.InputException;
import io.locospeed.files.text.Place;
import io.locospeed.files.text.Source;
import io.locospeed.train.Location;
import java.io.ByteArrayOutputStream;
import java.io.File;
import java.io.IOException;
import java.io.OutputStream;
import java.io.Writer;
import java.net.URI;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.stream.Collectors;
import javax.tools.Diagnostic;
import javax.tools.DiagnosticCollector;
import javax.tools.FileObject;
import javax.tools.ForwardingJavaFileManager;
import javax.tools.JavaCompiler;
import javax.tools.JavaFileManager;
import javax.tools.JavaFileObject;
import javax.tools.SimpleJavaFileObject;
import javax.tools.ToolProvider;

/** Compiles one Java source file in memory. */
final class SourceCompiler {
  private static final int MOST_ERRORS = 5;

  private SourceCompiler() {}

  /** The classes by their binary names. An error names the file and the line. */
  static Map<String, byte[]> compile(Source source, String text) {
    JavaCompiler compiler = ToolProvider.getSystemJavaCompiler();
    if (compiler == null) {
      throw source
          .whole()
          .error("this Java has no compiler", "Use a JDK, or give the law as a jar.");
    }
    Map<String, byte[]> classes = new HashMap<>();
    DiagnosticCollector<JavaFileObject> found = new DiagnosticCollector<>();
    JavaFileObject file =
        new SimpleJavaFileObject(new File(source.fileName()).toURI(), JavaFileObject.Kind.SOURCE) {
          @Override
          public CharSequence getCharContent(boolean lenient) {
            return text;
          }
        };
    // Neither annotation processors nor other source files are looked for.
    List<String> options =
        List.of(
            "-g",
            "-proc:none",
            "-sourcepath",
            "",
            "-classpath",
            System.getProperty("java.class.path"));
    try (JavaFileManager files =
        new InMemory(compiler.getStandardFileManager(found, Locale.ROOT, UTF_8), classes)) {
      if (compiler
          .getTask(Writer.nullWriter(), files, found, options, null, List.of(file))
          .call()) {
        return classes;
      }
    } catch (IOException e) {
      throw source.unreadable(e);
    }
    throw new InputException(
        found.getDiagnostics().stream()
            .filter(one -> one.getKind() == Diagnostic.Kind.ERROR)
            .limit(MOST_ERRORS)
            .map(
                one ->
                    new Place(source, (int) one.getLineNumber())
                        + ": "
                        + one.getMessage(Locale.ROOT)
                            .replaceAll("\\s*\\R\\s*", ", ")
                            .replaceAll("\\s+", " ")
                        + ".")
            .collect(Collectors.joining(" ")));
  }

  private static final class InMemory extends ForwardingJavaFileManager<JavaFileManager> {
    private final Map<String, byte[]> classes;

    InMemory(JavaFileManager disk, Map<String, byte[]> classes) {
      super(disk);
      this.classes = classes;
    }

    @Override
    public JavaFileObject getJavaFileForOutput(
        Location location, String name, JavaFileObject.Kind kind, FileObject sibling) {
      return new SimpleJavaFileObject(URI.create("memory:/class"), kind) {
        @Override
        public OutputStream openOutputStream() {
          return new ByteArrayOutputStream() {
            @Override
            public void close() {
              classes.put(name, toByteArray());
            }
          };
        }
      };
    }
  }
}
