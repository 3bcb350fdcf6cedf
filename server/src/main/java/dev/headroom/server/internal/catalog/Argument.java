package dev.headroom.server.internal.catalog;

import dev.headroom.frontend.value.Cells;
import java.io.File;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import java.util.stream.Stream;
import picocli.CommandLine.Model.ArgSpec;
import picocli.CommandLine.Model.OptionSpec;

/**
 * An option of a verb, or one of its parameters.
 *
 * @param name an option's name without hyphens in front. The first parameter is {@link #SCENARIO},
 *     and a further one is its label in lower case
 * @param aliases all names that are taken for it
 * @param positional whether the command line takes it by its place
 * @param type what each value is
 * @param shape how many values it takes
 * @param required whether the verb cannot run without it
 * @param label the hint that {@code --help} gives for a value, such as DIR or 10s
 * @param description what {@code --help} says of it
 * @param choices the values that it can have, if they are few
 */
public record Argument(
    String name,
    List<String> aliases,
    boolean positional,
    Type type,
    Shape shape,
    boolean required,
    String label,
    String description,
    List<String> choices) {
  /** The name of a verb's first parameter. */
  public static final String SCENARIO = "scenario";

  private static final Set<Class<?>> INTEGERS =
      Set.of(int.class, Integer.class, long.class, Long.class);

  /** What a value is. */
  public enum Type {
    /** True or false. */
    BOOLEAN,
    /** A whole number. */
    INTEGER,
    /** Any number. */
    NUMBER,
    /** Text, such as 10s. */
    STRING,
    /** A file or folder, which a client never names by its path. */
    FILE
  }

  /** How many values an argument takes. */
  public enum Shape {
    /** One value. */
    ONE,
    /** Any number of values. */
    LIST,
    /** Any number of KEY=VALUE. */
    MAP
  }

  static Argument of(ArgSpec spec) {
    Class<?> value = spec.auxiliaryTypes()[spec.auxiliaryTypes().length - 1];
    List<String> names = namesOf(spec);
    return new Argument(
        names.get(0),
        names,
        spec.isPositional(),
        typeOf(value),
        spec.typeInfo().isMap() ? Shape.MAP : spec.isMultiValue() ? Shape.LIST : Shape.ONE,
        spec.required(),
        typeOf(value) == Type.BOOLEAN ? "" : spec.paramLabel(),
        plain(spec.description()),
        value.isEnum()
            ? Stream.of(value.getEnumConstants())
                .map(Cells::text)
                .map(text -> text.replace('_', '-'))
                .toList()
            : List.of());
  }

  private static List<String> namesOf(ArgSpec spec) {
    if (spec instanceof OptionSpec option) {
      return Stream.of(option.names())
          .filter(name -> name.startsWith("--"))
          .map(name -> name.substring(2))
          .toList();
    }
    boolean first = spec.equals(spec.command().positionalParameters().get(0));
    return List.of(first ? SCENARIO : spec.paramLabel().toLowerCase(Locale.ROOT));
  }

  private static Type typeOf(Class<?> value) {
    if (value == boolean.class || value == Boolean.class) {
      return Type.BOOLEAN;
    } else if (INTEGERS.contains(value)) {
      return Type.INTEGER;
    } else if (value == double.class || value == Double.class) {
      return Type.NUMBER;
    }
    return value == Path.class || value == File.class ? Type.FILE : Type.STRING;
  }

  /** Joins the lines of a help text, without picocli's escapes. */
  static String plain(String[] lines) {
    return String.join(" ", lines).replace("%n", " ").replace("%%", "%").strip();
  }

  /** Returns whether it takes files as a whole, so that tables or uploads can stand for it. */
  public boolean takesFiles() {
    return type == Type.FILE && shape != Shape.MAP;
  }
}
