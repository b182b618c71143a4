# Rasters of classes, such as vegetation, in the trend of a point pattern.

has_classes <- function(raster) {
  if (inherits(raster, "SpatRaster")) {
    terra::nlyr(raster) == 1 && terra::is.factor(raster)
  } else {
    inherits(raster, "im") && raster$type == "factor"
  }
}

# Returns a raster of 0 and 1 for each class that occurs, named by the class.
indicators <- function(raster) {
  if (inherits(raster, "im")) {
    cells <- factor(raster$v)
    like <- function(values) {
      spatstat.geom::im(matrix(values, nrow(raster$v)), raster$xcol, raster$yrow)
    }
  } else {
    classes <- terra::levels(raster)[[1]]
    labels <- classes[[2]][match(terra::values(raster, mat = FALSE), classes[[1]])]
    cells <- droplevels(factor(labels, unique(classes[[2]])))
    like <- function(values) terra::rast(terra::rast(raster), vals = values)
  }
  lapply(stats::setNames(nm = levels(cells)), function(class) like(as.numeric(cells == class)))
}

# As in lm, a factor stands for a term for each of its classes but the first.
with_class_terms <- function(keys) {
  for (key in intersect(c("covariate", "covariates"), names(keys))) {
    rasters <- keys[[key]]
    if (inherits(rasters, "SpatRaster")) {
      rasters <- stats::setNames(terra::as.list(rasters), names(rasters))
    }
    for (name in names(rasters)[vapply(rasters, has_classes, TRUE)]) {
      argument <- paste0(key, ".", name)
      terms <- indicators(rasters[[name]])[-1]
      if (length(terms) == 0) {
        refuse(argument, "it has one class only; remove it")
      }
      classes <- gsub("[^A-Za-z0-9]+", "_", names(terms), perl = TRUE)
      names(terms) <- make.unique(paste0(name, "_", classes), sep = "_")
      keys[["drift"]] <- drift_with(keys[["drift"]], name, names(terms), argument)
      others <- unclass(rasters)[names(rasters) != name]
      rasters <- keys[[key]] <- append(others, terms, match(name, names(rasters)) - 1)
    }
  }
  keys
}

drift_with <- function(drift, name, terms, argument) {
  if (is.null(drift)) {
    return(NULL)
  }
  if (!inherits(drift, "formula")) {
    if (!name %in% drift) {
      refuse(argument, "it holds classes; make it a term of drift by itself, or remove it")
    }
    return(unlist(lapply(drift, function(term) if (term == name) terms else term)))
  }
  parts <- as.list(attr(stats::terms(drift, allowDotAsName = TRUE), "variables"))[-1]
  uses <- Filter(function(part) name %in% all.vars(part), parts)
  if (!identical(uses, list(as.name(name)))) {
    refuse(argument, "it holds classes; put it in drift as it is, in no function, or remove it")
  }
  total <- str2lang(paste0("(", paste(terms, collapse = " + "), ")"))
  stats::as.formula(do.call(substitute, list(drift, stats::setNames(list(total), name))))
}
