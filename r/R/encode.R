# Turns arguments into what a message can carry. What they mean is for the engine to say.

# `argument` is the value's path, for messages.
encode <- function(value, argument) {
  for (class in intersect(class(value), names(converters()))) {
    return(converters()[[class]](value, argument))
  }
  if (inherits(value, c("Spatial", "SpatVector"))) {
    require_package("sf", argument)
    return(encode(sf::st_as_sf(value), argument))
  }
  if (is.null(value) || is.atomic(value)) {
    return(encode_atomic(limits_in_order(value), argument))
  }
  if (is.list(value)) encode_list(value, argument) else refuse_class(value, argument)
}

refuse_class <- function(value, argument) {
  advice <- if (is.function(value)) {
    'a formula is text, such as "1 + x^2"'
  } else {
    "give numbers or data"
  }
  refuse(argument, "Roughcast cannot take a ", class(value)[[1]], "; ", advice)
}

converters <- function() {
  list(
    rc_raw = function(value, argument) value,
    rc_fit = function(fit, argument) list(`$scenario` = encode(fit$scenario, argument)),
    rc_estimate = encode_map,
    rc_plan = function(plan, argument) list(`$scenario` = plan$request$scenario),
    stars = function(value, argument) refuse(argument, "convert this with terra::rast()"),
    rc_function = function(value, argument) refuse(argument, "call the function, by adding ()"),
    units = encode_units,
    POSIXlt = function(value, argument) encode(as.POSIXct(value), argument),
    formula = encode_formula,
    data.frame = encode_frame,
    sf = encode_features,
    sfc = encode_features,
    bbox = encode_bbox,
    SpatExtent = encode_extent,
    SpatRaster = encode_spatraster,
    ppp = encode_ppp,
    owin = encode_owin,
    im = encode_im
  )
}

# A window's limits may have names, and then any order.
limits_in_order <- function(value) {
  limits <- c("xmin", "xmax", "ymin", "ymax")
  if (setequal(names(value), limits)) value[limits] else value
}

# The engine knows no units, so 1 km would be 1 m on most maps.
encode_units <- function(value, argument) {
  refuse(argument, "it has units; convert it to those of the data, and drop them with as.numeric()")
}

encode_list <- function(value, argument) {
  labels <- names(value)
  if (!is.null(labels) && !all(nzchar(labels))) {
    refuse(if (nzchar(argument)) argument else "...", "some of these have no name; name each")
  }
  for (label in labels[duplicated(labels)]) {
    refuse(sub("^[.]", "", paste0(argument, ".", label)), "it is given twice; keep one")
  }
  paths <- sub("^[.]", "", paste0(argument, ".", labels %||% (seq_along(value) - 1)))
  encoded <- lapply(seq_along(value), function(i) encode(value[[i]], paths[[i]]))
  names(encoded) <- labels
  encoded
}

encode_atomic <- function(value, argument) {
  if (is.complex(value)) {
    refuse(argument, "the numbers are complex; give their real part")
  }
  if (is.matrix(value) && all(c("x", "y") %in% tolower(colnames(value))) && argument != "window") {
    return(encode_named_matrix(value, argument))
  }
  if (length(value) == 1 && is.null(dim(value))) {
    return(encode_scalar(value, argument))
  }
  if (is.null(value)) NULL else encode_column(value)
}

# Places with names on their columns are a table, except where a list of places is wanted.
encode_named_matrix <- function(value, argument) {
  if (grepl("(^|[.])(points|vertices|holes[.]\\d+)$", argument)) {
    return(raw_array(value))
  }
  encode_frame(as.data.frame(value), argument)
}

encode_scalar <- function(value, argument) {
  if (is.numeric(value)) {
    return(if (is.finite(value)) as.double(value) else raw_array(value))
  }
  if (is.na(value)) {
    refuse(argument, "it is NA; give a value, or leave it out")
  }
  if (is.logical(value)) as.vector(value) else path_or_text(as_text(value))
}

path_or_text <- function(text) {
  if (startsWith(text, "~/")) path.expand(text) else text
}

encode_column <- function(values) {
  if (is.numeric(values) || is.logical(values)) raw_array(values) else as.list(as_text(values))
}

# A time with no zone would be taken for one in UTC.
as_text <- function(values) {
  if (inherits(values, "POSIXct")) {
    format(values, "%Y-%m-%dT%H:%M:%OS3Z", tz = "UTC")
  } else {
    as.character(values)
  }
}

encode_formula <- function(formula, argument) {
  if (argument %in% c("data", "value", "condition")) {
    refuse(
      argument,
      'this takes no formula; give the data, and name their column as value = "zinc"'
    )
  }
  if (length(formula) != 2) {
    refuse(
      argument,
      "write only a right side, as in ~ sqrt(dist); name the column of values with value"
    )
  }
  text <- deparse1(formula[[2]])
  if (grepl("(^|[.])drift$", argument)) {
    text <- drift_terms(formula, argument)
  }
  rapply(list(text), function(term) gsub("\\bI\\(", "(", term), how = "replace")[[1]]
}

drift_terms <- function(formula, argument) {
  if ("." %in% all.vars(formula)) {
    refuse(argument, "write out the terms that the dot stands for")
  }
  terms <- stats::terms(formula)
  if (attr(terms, "intercept") == 0) {
    refuse(argument, "a drift always has an unknown constant; remove the 0 or the -1")
  }
  if (!is.null(attr(terms, "offset"))) {
    refuse(argument, "a drift has no offset; subtract it from the values")
  }
  as.list(gsub(":", " * ", attr(terms, "term.labels"), fixed = TRUE))
}

frame_columns <- function(frame, argument) {
  for (label in names(frame)[duplicated(names(frame))]) {
    refuse(argument, "several columns are called ", label, "; rename all but one")
  }
  flat <- Filter(function(column) is.atomic(column) && NCOL(column) == 1, as.list(frame))
  columns <- lapply(flat, function(column) {
    encode_column(if (is.matrix(column)) column[, 1] else column)
  })
  if (length(columns) > 0) columns
}

encode_frame <- function(frame, argument, ...) {
  list(`$table` = list(columns = frame_columns(frame, argument), firstRow = 1L, ...))
}
