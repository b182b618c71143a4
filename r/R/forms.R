# Gives samples the form that was asked for.

axis_names <- c("x", "y", "z")
form_packages <- c(
  array = "base",
  data.frame = "base",
  sf = "sf",
  SpatRaster = "terra",
  ppp = "spatstat.geom"
)

# Refuses a form before the work is done.
check_form <- function(as) {
  if (!isTRUE(as %in% names(form_packages))) {
    refuse("as", "give one of ", toString(dQuote(names(form_packages), FALSE)))
  }
  require_package(form_packages[[as]], "as")
}

shaped <- function(result, as) {
  if (length(result$layers) == 0) {
    return(invisible(NULL))
  }
  switch(
    as,
    array = if (length(result$layers) == 1) result$layers[[1]] else result$layers,
    data.frame = as_frame(result),
    sf = as_features(result),
    SpatRaster = as_spatraster(result),
    ppp = as_ppp(result)
  )
}

has_patterns <- function(result) {
  any(vapply(result$layers, is.list, TRUE))
}

only_patterns <- function(result) {
  if (length(result$layers) > 1 || !has_patterns(result)) {
    refuse(
      "as",
      "this form holds point patterns, and nothing beside them; ask for other layers apart"
    )
  }
  result$layers[[1]]
}

# Samples are numbered from 1 here, as the last index of an array is.
sample_numbers <- function(result) {
  result$first + seq_len(result$samples)
}

has_samples <- function(layer, places) {
  length(dim(layer)) > max(1, length(places$axes)) + !is.null(places$times)
}

# Dates come as days since 1970, and mean whole milliseconds.
as_times <- function(days, places) {
  if (!places$dated) {
    return(days)
  }
  if (all(days == round(days))) .Date(days) else .POSIXct(round(days * 86400, 3), "UTC")
}

as_frame <- function(result) {
  if (has_patterns(result)) {
    patterns <- only_patterns(result)
    numbers <- rep(sample_numbers(result), vapply(patterns, nrow, 0L))
    return(cbind(sample = numbers, do.call(rbind, patterns)))
  }
  places <- result$places
  columns <- places$sites %||% as.list(expand.grid(places$axes, KEEP.OUT.ATTRS = FALSE))
  names(columns) <- axis_names[seq_along(columns)]
  if (!is.null(places$times)) {
    columns$t <- rep(as_times(places$times, places), each = length(columns$x))
  } else if (!is.null(places$siteTimes)) {
    columns$t <- as_times(places$siteTimes, places)
  }
  if (any(vapply(result$layers, has_samples, TRUE, places))) {
    columns <- c(list(sample = rep(sample_numbers(result), each = max(lengths(columns)))), columns)
  }
  data.frame(c(columns, lapply(result$layers, as_column)), check.names = FALSE)
}

as_column <- function(layer) {
  classes <- attr(layer, "classes")
  if (is.null(classes)) as.vector(layer) else factor(layer, seq_along(classes) - 1, classes)
}

# Makes factors of a raster's layers of classes, which keep their names.
with_categories <- function(raster, layers) {
  labels <- names(raster)
  classes <- rep(lapply(layers, attr, "classes"), lengths(layers) / terra::ncell(raster))
  for (i in which(lengths(classes) > 0)) {
    categories <- data.frame(seq_along(classes[[i]]) - 1, classes[[i]])
    names(categories) <- c("value", labels[[i]])
    raster <- terra::categories(raster, i, categories)
  }
  raster
}

as_features <- function(result) {
  frame <- as_frame(result)
  if (is.null(frame[["y"]])) {
    refuse("as", 'places on a line make no geometry; use "data.frame"')
  }
  sf::st_as_sf(frame, coords = intersect(axis_names, names(frame)), crs = result$places$crs %||% NA)
}

as_spatraster <- function(result) {
  axes <- result$places$axes
  if (length(axes) != 2 || has_patterns(result)) {
    refuse("as", 'a SpatRaster holds a field on a grid in the plane; use "array" or "data.frame"')
  }
  half <- unlist(result$places$spacing) / 2
  counts <- lengths(axes)
  times <- if (!is.null(result$places$times)) as_times(result$places$times, result$places)
  values <- unlist(result$layers, use.names = FALSE)
  labels <- unlist(
    Map(names(result$layers), result$layers, f = function(name, layer) {
      steps <- max(1, length(times))
      own <- if (length(layer) > prod(counts) * steps) {
        paste0(name, "_", sample_numbers(result))
      } else {
        name
      }
      if (is.null(times)) own else paste0(rep(own, each = steps), "_", times)
    }),
    use.names = FALSE
  )
  dim(values) <- c(counts, length(labels))
  from_top <- matrix(values[, rev(seq_len(counts[[2]])), ], ncol = length(labels))
  raster <- terra::rast(
    ncols = counts[[1]],
    nrows = counts[[2]],
    nlyrs = length(labels),
    xmin = min(axes[[1]]) - half[[1]],
    xmax = max(axes[[1]]) + half[[1]],
    ymin = min(axes[[2]]) - half[[2]],
    ymax = max(axes[[2]]) + half[[2]],
    crs = result$places$crs %||% "",
    vals = from_top,
    names = labels
  )
  if (!is.null(times)) {
    terra::time(raster) <- rep_len(times, length(labels))
  }
  with_categories(raster, result$layers)
}

as_ppp <- function(result) {
  patterns <- only_patterns(result)
  edge <- result$places$window
  if (length(edge$min) != 2) {
    refuse("as", 'a ppp holds points in the plane; use "data.frame"')
  }
  ranges <- rbind(unlist(edge$min), unlist(edge$max))
  window <- spatstat.geom::owin(ranges[, 1], ranges[, 2])
  if (!edge$box) {
    window <- spatstat.geom::owin(poly = edge$rings, check = FALSE)
  }
  made <- lapply(patterns, function(points) {
    marks <- if (ncol(points) > 2) points[, -(1:2)]
    # A disc's edge is a polygon just inside it, so spatstat's check would drop the odd point.
    spatstat.geom::ppp(points$x, points$y, window = window, marks = marks, check = FALSE)
  })
  if (length(made) == 1) made[[1]] else spatstat.geom::as.solist(made)
}
