package org.millwright.kernel.stock.internal;

import java.lang.reflect.InvocationHandler;
import java.lang.reflect.Method;
import java.lang.reflect.Proxy;
import java.util.Arrays;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import org.millwright.report.Rendering;

/** Hands a stock kernel the renderers of Millwright's values, by reflection. */
public final class Renderers {
  private Renderers() {}

  public static void register(Object kernel) {
    try {
      Object renderer = kernel.getClass().getMethod("getRenderer").invoke(kernel);
      for (Class<?> type : Rendering.types()) {
        Object registration =
            renderer.getClass().getMethod("createRegistration", Class.class).invoke(renderer, type);
        registration
            .getClass()
            .getMethod("preferring", String[].class)
            .invoke(registration, (Object) new String[] {"text/html", "text/plain"});
        Method register =
            Arrays.stream(registration.getClass().getMethods())
                .filter(method -> method.getName().equals("register"))
                .findFirst()
                .orElseThrow(() -> new NoSuchMethodException("register"));
        Class<?> function = register.getParameterTypes()[0];
        register.invoke(
            registration,
            Proxy.newProxyInstance(
                function.getClassLoader(), new Class<?>[] {function}, new Renderer()));
      }
    } catch (ReflectiveOperationException e) {
      throw new IllegalStateException(
          "This version of the kernel has no renderer that Millwright knows.", e);
    }
  }

  /** The kernel's {@code RenderFunction}, whose one method takes a value and a context. */
  private static final class Renderer implements InvocationHandler {
    @Override
    public @Nullable Object invoke(Object proxy, Method method, Object[] arguments)
        throws ReflectiveOperationException {
      if (method.getDeclaringClass() == Object.class) {
        return method.invoke(this, arguments);
      }
      Object output = arguments[1].getClass().getMethod("getOutputContainer").invoke(arguments[1]);
      Method put = output.getClass().getMethod("putData", String.class, Object.class);
      for (Map.Entry<String, String> form : Rendering.of(arguments[0]).entrySet()) {
        put.invoke(output, form.getKey(), form.getValue());
      }
      return null;
    }
  }
}
