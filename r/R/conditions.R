# Roughcast's errors and warnings.

`%||%` <- function(value, otherwise) {
  if (is.null(value)) otherwise else value
}

fail <- function(message, class, ...) {
  stop(errorCondition(message, ..., class = c(class, "roughcast_error")))
}

refuse <- function(argument, ...) {
  message <- paste0(argument, ": ", ...)
  fail(message, "roughcast_input_error", argument = argument, reason = "bad-input")
}

fail_as_replied <- function(error) {
  ours <- error$reason %in% c("fault", "cancelled", "io")
  class <- if (ours) "roughcast_engine_error" else "roughcast_input_error"
  fail(error$message, class, argument = error$argument, reason = error$reason)
}

warn <- function(messages) {
  for (message in messages) {
    warning(warningCondition(message, class = "roughcast_warning"))
  }
}

require_package <- function(name, argument) {
  if (!requireNamespace(name, quietly = TRUE)) {
    refuse(argument, "this needs the package ", name, "; install it")
  }
}
