/** Cross-validation: each datum is kriged from the others, and the predictions are scored. */
package dev.roughcast.numerics.validation;
