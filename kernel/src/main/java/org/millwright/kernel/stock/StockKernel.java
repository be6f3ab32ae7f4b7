package org.millwright.kernel.stock;

import org.jspecify.annotations.Nullable;
import org.millwright.kernel.stock.internal.Renderers;

/**
 * Makes a stock IJava or JJava show Millwright's results, tables and charts. It works by reflection
 * alone, since the two kernels have the same classes in different packages.
 */
public final class StockKernel {
  private static final String[][] KERNELS = {
    {"org.dflib.jjava.jupyter.kernel.BaseKernel", "notebookKernel"},
    {"io.github.spencerpark.ijava.IJava", "getKernelInstance"}
  };

  private StockKernel() {}

  /**
   * Registers the displays with the kernel that is running. JJava does this by itself.
   *
   * @throws IllegalStateException if neither kernel is running
   */
  public static void register() {
    for (String[] kernel : KERNELS) {
      Object running = running(kernel[0], kernel[1]);
      if (running != null) {
        Renderers.register(running);
        return;
      }
    }
    throw new IllegalStateException(
        "This is neither IJava nor JJava. Millwright's own kernel needs no registering.");
  }

  private static @Nullable Object running(String className, String method) {
    try {
      return Class.forName(className).getMethod(method).invoke(null);
    } catch (ReflectiveOperationException anotherKernel) {
      return null;
    }
  }
}
