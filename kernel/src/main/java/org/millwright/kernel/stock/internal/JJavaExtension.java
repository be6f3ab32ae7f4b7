package org.millwright.kernel.stock.internal;

import org.dflib.jjava.jupyter.Extension;
import org.dflib.jjava.jupyter.kernel.BaseKernel;

/** The service that JJava loads when the library's jar joins its class path. */
public final class JJavaExtension implements Extension {
  /** For JJava's service loader. */
  public JJavaExtension() {}

  @Override
  public void install(BaseKernel kernel) {
    Renderers.register(kernel);
  }
}
