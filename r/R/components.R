# The functions that are made from the engine's declarations, such as rc_covariance$matern.

estimator_kinds <- c("analysis", "fit")

argument_name <- function(key) {
  gsub("-", "_", key, fixed = TRUE)
}

rc_kind <- function(kind) {
  force(kind)
  make <- function(.type, ...) {
    if (missing(.type) || !is.character(.type)) {
      refuse(kind, "give its name first, which is one of ", toString(names(components_of(kind))))
    }
    component_function(kind, .type)(...)
  }
  structure(make, kind = kind, class = c("rc_kind", "function"))
}

components_of <- function(kind) {
  kinds <- catalogue()$kinds
  if (!kind %in% names(kinds)) {
    refuse("kind", "there is no kind ", kind, ". Known: ", toString(names(kinds)))
  }
  components <- kinds[[kind]]$components
  stats::setNames(components, argument_name(vapply(components, `[[`, "", "name")))
}

unknown <- function(noun, name, known) {
  distances <- utils::adist(name, known)
  close <- known[distances <= (nchar(known) + 1) %/% 3 & distances == min(Inf, distances)]
  guess <- if (length(close) > 0) sprintf('; did you mean "%s"?', close[[1]]) else "."
  sprintf('no %s "%s"%s Known: %s', noun, name, guess, toString(known))
}

component_function <- function(kind, name) {
  components <- components_of(kind)
  declared <- components[[argument_name(name)]]
  if (is.null(declared)) {
    refuse(kind, unknown(kind, name, names(components)))
  }
  keys <- vapply(declared$parameters, `[[`, "", "name")
  names(keys) <- argument_name(keys)
  estimator <- kind %in% estimator_kinds
  build <- function(frame, others) {
    stated <- Filter(function(word) !eval(call("missing", as.name(word)), frame), names(keys))
    values <- Filter(Negate(is.null), mget(as.character(stated), frame))
    if (estimator) {
      return(estimate(kind, declared, frame$data, c(values, others)))
    }
    new_component(kind, declared$name, keys, values, others)
  }
  made <- function(...) build(environment(), list(...))
  formals(made) <- declared_formals(declared$parameters, estimator)
  structure(made, declared = declared, kind = kind, class = c("rc_function", "function"))
}

# Only the data, or else the first parameter, may be given without a name. The rest come after the
# dots, where R matches no abbreviations.
declared_formals <- function(parameters, estimator) {
  no_default <- unname(alist(argument = )) # nolint: spaces_inside_linter.
  each <- lapply(parameters, function(own) if (own$required) no_default else list(own$default))
  arguments <- do.call(c, c(list(list()), each))
  names(arguments) <- argument_name(vapply(parameters, `[[`, "", "name"))
  dots <- stats::setNames(no_default, "...")
  if (estimator) {
    return(c(stats::setNames(no_default, "data"), dots, arguments))
  }
  append(arguments, dots, after = min(1, length(parameters)))
}

new_component <- function(kind, type, keys, values, others) {
  for (word in names(others) %||% character(length(others))) {
    if (!nzchar(word)) {
      refuse(type, "name each argument. Known: ", toString(names(keys)))
    }
    refuse(word, unknown("argument", word, names(keys)))
  }
  names(values) <- keys[names(values)]
  structure(c(list(type = type), values), kind = kind, class = "rc_component")
}

`$.rc_kind` <- function(x, name) {
  component_function(attr(x, "kind"), name)
}

complete_names <- function(x, pattern = "") {
  grep(pattern, names(components_of(attr(x, "kind"))), value = TRUE)
}

combine_covariances <- function(e1, e2, type, key) {
  if (!identical(c(attr(e1, "kind"), attr(e2, "kind")), c("covariance", "covariance"))) {
    refuse(type, "only covariances can be added or multiplied")
  }
  earlier <- if (identical(names(e1), c("type", key))) e1[[key]] else list(e1)
  keys <- stats::setNames(list(type, c(earlier, list(e2))), c("type", key))
  structure(keys, kind = "covariance", class = "rc_component")
}

`+.rc_component` <- function(e1, e2) {
  combine_covariances(e1, e2, "sum", "terms")
}

`*.rc_component` <- function(e1, e2) {
  combine_covariances(e1, e2, "product", "factors")
}

rc_covariance <- rc_kind("covariance")
rc_cross_covariance <- rc_kind("cross-covariance")
rc_distribution <- rc_kind("distribution")
rc_kernel <- rc_kind("kernel")
rc_model <- rc_kind("model")
rc_noise <- rc_kind("noise")
rc_scheme <- rc_kind("scheme")
rc_volatility <- rc_kind("volatility")
rc_window <- rc_kind("window")
rc_analyze <- rc_kind("analysis")
rc_fit <- rc_kind("fit")
