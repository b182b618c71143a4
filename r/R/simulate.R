# Simulating and kriging.

kriging_layers <- c(mean = "kriging-mean", variance = "kriging-variance")

# Returns a call's arguments as a request has them.
scenario_of <- function(model, keys) {
  if (identical(attr(model, "kind"), "covariance")) {
    model <- list(type = "gaussian", covariance = model)
  }
  condition <- keys[["condition"]]
  if (inherits(model, "rc_fit") && !is.null(condition) && !isFALSE(condition)) {
    model <- conditioned_fit(model)
  } else if (isTRUE(condition)) {
    refuse("condition", "TRUE applies to a fit; give this model its data")
  }
  if (isTRUE(condition) || isFALSE(condition)) {
    keys$condition <- NULL
  }
  encode(c(list(model = model), keys), "")
}

# Returns the layer of each file, which is empty for the model's first.
outputs_of <- function(output) {
  if (length(output) > 0) {
    layers <- names(output) %||% character(length(output))
    stats::setNames(as.list(layers), path.expand(unlist(output)))
  }
}

# Returns a function that takes samples as they arrive, and one that returns the layers.
new_collector <- function() {
  parts <- list()
  take <- function(values) {
    for (name in names(values$layers)) {
      part <- values$layers[[name]]
      dim <- dim(part)
      if (is.list(part)) {
        parts[[name]][[values$offset + 1]] <<- list2DF(part[["$table"]]$columns)
      } else if (dim[[length(dim)]] == values$total) {
        parts[[name]] <<- part
      } else {
        if (values$offset == 0) {
          parts[[name]] <<- array(NA_real_, c(dim[-length(dim)], values$total))
        }
        start <- values$offset * prod(dim[-length(dim)])
        parts[[name]][(start + 1):(start + length(part))] <<- part
      }
    }
  }
  list(take = take, layers = function() parts)
}

# Returns the engine's layer for each name that the caller is to get. The variables of one layer go
# by their names, and those of several layers by names such as Cd:mean.
layer_sources <- function(result, asked) {
  sent <- unlist(result$layers)
  sources <- lapply(seq_along(sent), function(i) {
    parts <- unlist(result$variables[[sent[[i]]]])
    if (is.null(parts)) {
      return(stats::setNames(sent[[i]], if (length(asked) > 0) asked[[i]] else sent[[i]]))
    }
    if (length(sent) == 1) parts else stats::setNames(parts, parts)
  })
  unlist(sources)
}

# Returns the engine's result, with the layers under the names that the caller gave them.
draw <- function(request, layers, as, output = NULL, warned = NULL) {
  check_form(as)
  collector <- new_collector()
  request <- c(request, list(op = "sample", layers = as.list(layers), places = as != "array"))
  request$outputs <- outputs_of(output)
  result <- call_engine(request, collector$take)
  warn(setdiff(unlist(result$warnings), warned))
  sources <- layer_sources(result, unique(layers))
  found <- c(collector$layers(), result$summaries)
  result$layers <- lapply(sources, function(layer) {
    classes <- unlist(result$classes[[layer]])
    if (is.null(classes)) found[[layer]] else with_classes(found[[layer]], classes)
  })
  result$first <- request$first %||% 0
  result
}

# A field keeps the names of its classes beside it, and the types of points become a factor.
with_classes <- function(layer, classes) {
  if (!is.list(layer)) {
    return(structure(layer, classes = classes))
  }
  lapply(layer, function(points) {
    points$type <- factor(points$type, seq_along(classes) - 1, classes)
    points
  })
}

rc_simulate <- function(model, ..., layers = NULL, as = "array", output = NULL) {
  request <- list(scenario = scenario_of(model, list(...)))
  if (is.null(request$scenario[["seed"]])) {
    request$fallbackSeed <- draw_seed()
  }
  shaped(draw(request, layers, as, output), as)
}

rc_krige <- function(model, data = NULL, ..., as = "array") {
  keys <- list(...)
  keys$samples <- 1
  if (!is.null(data)) {
    keys$condition <- data
  } else if (inherits(model, "rc_fit")) {
    keys$condition <- keys[["condition"]] %||% TRUE
  }
  result <- draw(
    list(scenario = scenario_of(model, keys), fallbackSeed = 0),
    unname(kriging_layers),
    as
  )
  maps <- lapply(result$layers, without_samples)
  if (as == "array" && length(result$variables) > 0) {
    return(lapply(kriging_layers, function(layer) {
      lapply(result$variables[[layer]], function(part) maps[[part]])
    }))
  }
  result$layers <- stats::setNames(maps, sub("^kriging-", "", sub(":kriging-", "_", names(maps))))
  shaped(result, as)
}

without_samples <- function(values) {
  dim <- dim(values)
  dim(values) <- if (length(dim) > 2) dim[-length(dim)]
  values
}
