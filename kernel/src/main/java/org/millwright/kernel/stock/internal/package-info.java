/** What a stock kernel loads or is given. */
@NullMarked
package org.millwright.kernel.stock.internal;

import org.jspecify.annotations.NullMarked;
