# Measuring data, and fitting models to them.

# logLikelihood and practical-range are log_likelihood and practical_range.
figure_name <- function(key) {
  tolower(gsub("(?<=[a-z0-9])(?=[A-Z])|-", "_", key, perl = TRUE))
}

# A list of single values becomes a vector, and a table a data frame.
simplified <- function(value) {
  if (!is.list(value)) {
    return(value %||% NA)
  }
  if (!is.null(value[["$table"]])) {
    columns <- lapply(value[["$table"]]$columns, simplified)
    return(list2DF(stats::setNames(columns, figure_name(names(columns)))))
  }
  items <- lapply(value, simplified)
  flat <- is.null(names(value)) && !any(vapply(value, is.list, TRUE))
  if (flat) unlist(items) %||% character() else items
}

new_report <- function(figures, text, class = NULL) {
  figures <- stats::setNames(lapply(figures, simplified), figure_name(names(figures)))
  structure(figures, text = text, class = c(class, "rc_report"))
}

print.rc_report <- function(x, ...) {
  cat(attr(x, "text"))
  invisible(x)
}

estimate <- function(kind, declared, data, keys) {
  takes <- function(key) key %in% vapply(declared$parameters, `[[`, "", "name")
  if (inherits(data, "ppp") && takes("window")) {
    keys$window <- keys[["window"]] %||% data$window
  }
  if (kind == "fit" && takes("window")) {
    keys <- with_class_terms(keys)
  }
  if (inherits(data, "rc_fit")) {
    data <- conditioned_fit(data) # what measures a model needs the model's data
  }
  request <- list(op = "estimate", kind = kind, name = declared$name, folder = getwd())
  request$data <- encode(data, "data")
  request$keys <- if (length(keys) > 0) encode(keys, "")
  if (takes("seed") && is.null(keys[["seed"]])) {
    request$fallbackSeed <- draw_seed()
  }
  made <- new_estimate(request)
  warn(made$warnings)
  made
}

new_estimate <- function(request) {
  result <- call_engine(request)
  fit <- request$kind == "fit"
  figures <- c(result$figures, result[c("notes", "warnings")])
  made <- new_report(figures, result$text, c(if (fit) "rc_fit", "rc_estimate"))
  attr(made, "chart") <- result$chart
  if (fit) {
    made$scenario <- keeping_arrays(result$scenario)
    attr(made, "origin") <- list2env(list(request = request))
  }
  made
}

# The data in a fitted scenario go back to the engine as they came, even a column of one number.
keeping_arrays <- function(value, in_data = FALSE) {
  if (!is.list(value)) {
    return(if (in_data && is.double(value) || is.array(value)) raw_array(value) else value)
  }
  tagged <- any(startsWith(names(value) %||% "", "$"))
  lapply(value, keeping_arrays, in_data || tagged)
}

# Returns the fit whose scenario has the data, which means fitting again if this one has not.
conditioned_fit <- function(fit) {
  origin <- attr(fit, "origin")
  request <- origin$request
  if (isTRUE(request$keys$condition)) {
    return(fit)
  }
  if (is.null(origin$with_data)) {
    request$keys$condition <- TRUE
    origin$with_data <- new_estimate(request)
    warn(setdiff(origin$with_data$warnings, fit$warnings))
  }
  origin$with_data
}

simulate.rc_fit <- function(object, nsim = 1, seed = NULL, ...) {
  rc_simulate(object, samples = nsim, seed = seed, ...)
}

predict.rc_fit <- function(object, newdata = NULL, ...) {
  if (!is.null(object$scenario[["window"]])) {
    refuse(
      "object",
      "a pattern's fit has no values to krige; as.im maps its trend, or use simulate"
    )
  }
  if (is.null(newdata)) {
    return(rc_krige(object, ...))
  }
  if (inherits(newdata, c("SpatRaster", "im"))) {
    rc_krige(object, grid = newdata, ...)
  } else {
    rc_krige(object, sites = newdata, ...)
  }
}

summary.rc_report <- function(object, ...) {
  object
}

# The fitted numbers are the figures that the scenario's model has as keys too.
coef.rc_fit <- function(object, ...) {
  keys_of <- function(value) if (is.list(value)) c(names(value), unlist(lapply(value, keys_of)))
  keys <- argument_name(keys_of(object$scenario$model))
  keys <- setdiff(keys, "intensity") # a pattern's figure of that name is its count over its area
  figures <- unclass(object)[intersect(names(object), keys)]
  c(rapply(figures, identity, c("numeric", "integer")), unlist(object[["coefficients"]]))
}

confint.rc_fit <- function(object, parm = TRUE, level = 0.95, ...) {
  errors <- unlist(object[["standard_errors"]])
  terms <- intersect(names(object[["coefficients"]]), names(errors))
  if (length(terms) == 0) {
    refuse("object", "this fit has no trend with standard errors; print it for what it has")
  }
  tails <- (1 + c(-level, level)) / 2
  limits <- unlist(object$coefficients)[terms] + outer(errors[terms], stats::qnorm(tails))
  colnames(limits) <- paste(signif(100 * tails, 4), "%")
  limits[parm, , drop = FALSE]
}

logLik.rc_fit <- function(object, ...) {
  top <- object[["log_likelihood"]] %||%
    refuse("object", 'this fit has no likelihood; fit with method = "likelihood"')
  structure(top, df = round(object$aic / 2 + top), class = "logLik")
}

as.data.frame.rc_estimate <- function(x, ...) {
  Find(is.data.frame, unclass(x)) %||% refuse("x", "this has no table; read its figures with $")
}

map_of <- function(estimate, argument) {
  attr(estimate, "chart")[["map"]] %||%
    refuse(argument, "this result has no map; give a raster, such as a density")
}

# A result with a map, such as a density, stands for that raster.
encode_map <- function(estimate, argument) {
  map <- map_of(estimate, argument)
  encode_raster(map$values, map$axes[[1]], map$axes[[2]], map[["crs"]])
}

# The method of spatstat's as.im, whose argument is called X.
# nolint start: object_name_linter.
map_as_im <- function(X, ...) {
  map <- map_of(X, "X")
  spatstat.geom::im(t(map$values), map$axes[[1]], map$axes[[2]])
}
# nolint end
