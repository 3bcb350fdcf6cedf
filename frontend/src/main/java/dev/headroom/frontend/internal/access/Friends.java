package dev.headroom.frontend.internal.access;

import java.lang.reflect.Constructor;

/**
 * Java cannot open a member to one other package alone. So a released package implements an
 * interface of this one in a package-private class called {@code Friend}, which is found by name.
 */
final class Friends {
  private Friends() {}

  /** Returns the friend in the package of {@code neighbour}. */
  static <T> T of(Class<T> access, Class<?> neighbour) {
    String name = neighbour.getPackageName() + ".Friend";
    try {
      Constructor<? extends T> constructor =
          Class.forName(name).asSubclass(access).getDeclaredConstructor();
      constructor.setAccessible(true);
      return constructor.newInstance();
    } catch (ReflectiveOperationException e) {
      throw new LinkageError("Cannot load " + name, e);
    }
  }
}
