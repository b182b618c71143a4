# The objects of sf, terra and spatstat, as a message carries them.

crs_text <- function(code, wkt) {
  if (length(code) == 1 && !is.na(code)) {
    return(paste0("EPSG:", code))
  }
  if (length(wkt) == 1 && !is.na(wkt) && nzchar(wkt)) wkt
}

encode_features <- function(features, argument) {
  shapes <- sf::st_geometry(features)
  crs <- crs_text(sf::st_crs(shapes)$epsg, sf::st_crs(shapes)$wkt)
  for (row in which(sf::st_is_empty(shapes))) {
    refuse(argument, "row ", row, " has no geometry; remove it")
  }
  kinds <- unique(as.character(sf::st_geometry_type(shapes)))
  if (length(kinds) > 0 && all(kinds %in% c("POLYGON", "MULTIPOLYGON"))) {
    # Without a system the edges stay straight, as the engine takes them.
    joined <- sf::st_union(sf::st_set_crs(sf::st_zm(shapes), NA))
    parts <- lapply(sf::st_cast(joined, "POLYGON"), unclass)
    return(list(`$outline` = list(wkt = polygons_text(parts), crs = crs)))
  }
  if (!all(kinds == "POINT")) {
    found <- paste(kinds, collapse = " and ")
    refuse(argument, "the geometry is ", found, "; give only points, or only polygons")
  }
  places <- sf::st_coordinates(shapes)
  axes <- intersect(c("X", "Y", "Z"), colnames(places))
  others <- if (inherits(features, "sf")) sf::st_drop_geometry(features)
  encode_frame(
    others,
    argument,
    points = lapply(axes, function(a) raw_array(places[, a])),
    crs = crs
  )
}

# Its limits are in another order than a window's, and it has a system.
encode_bbox <- function(box, argument) {
  encode_features(sf::st_as_sfc(box), argument)
}

encode_extent <- function(extent, argument) {
  limits <- unname(as.vector(extent))
  list(type = "box", min = raw_array(limits[c(1, 3)]), max = raw_array(limits[c(2, 4)]))
}

# The codes of classes are no quantities, so they can only say which cells there are.
refuse_classes <- function(argument) {
  if (!grepl("(^|[.])(grid|like|mask)$", argument)) {
    refuse(argument, "the cells hold categories; give a raster of 0 and 1 for each but the first")
  }
}

# Each polygon is a list of closed rings, the outer one first. sf's own text would be rounded.
polygons_text <- function(polygons) {
  bracket <- function(parts) paste0("(", paste(parts, collapse = ", "), ")")
  ring_text <- function(ring) bracket(sprintf("%.17g %.17g", ring[, 1], ring[, 2]))
  paste(
    "MULTIPOLYGON",
    bracket(lapply(polygons, function(rings) bracket(lapply(rings, ring_text))))
  )
}

encode_raster <- function(values, x, y, crs = NULL) {
  values <- raw_array(values, c(length(x), length(y)))
  list(`$raster` = list(values = values, axes = list(raw_array(x), raw_array(y)), crs = crs))
}

encode_spatraster <- function(raster, argument) {
  if (argument %in% c("covariates", "covariate")) {
    return(encode_list(stats::setNames(terra::as.list(raster), names(raster)), argument))
  }
  if (terra::nlyr(raster) > 1) {
    refuse(argument, "the raster has ", terra::nlyr(raster), " layers; pick one, as raster[[1]]")
  }
  if (terra::is.factor(raster)) {
    refuse_classes(argument)
  }
  described <- if (nzchar(terra::crs(raster))) terra::crs(raster, describe = TRUE)
  code <- if (identical(described$authority, "EPSG")) described$code
  values <- if (terra::hasValues(raster)) {
    terra::values(raster, mat = FALSE)
  } else {
    rep(1, terra::ncell(raster))
  }
  x <- terra::xFromCol(raster, seq_len(terra::ncol(raster)))
  y <- terra::yFromRow(raster, seq_len(terra::nrow(raster)))
  encode_raster(values, x, y, crs_text(code, terra::crs(raster)))
}

encode_im <- function(image, argument) {
  if (image$type == "factor") {
    refuse_classes(argument)
  }
  encode_raster(t(image$v), image$xcol, image$yrow)
}

encode_ppp <- function(pattern, argument) {
  marks <- pattern$marks
  if (!is.null(marks) && !is.data.frame(marks)) {
    marks <- data.frame(marks = marks)
  }
  encode_frame(marks, argument, points = list(raw_array(pattern$x), raw_array(pattern$y)))
}

encode_owin <- function(window, argument) {
  if (window$type == "rectangle") {
    corners <- rbind(window$xrange, window$yrange)
    return(list(type = "box", min = raw_array(corners[, 1]), max = raw_array(corners[, 2])))
  }
  require_package("spatstat.geom", argument)
  rings <- spatstat.geom::as.polygonal(window)$bdry
  areas <- lapply(rings, function(ring) {
    spatstat.geom::owin(poly = ring[c("x", "y")], check = FALSE)
  })
  sizes <- vapply(rings, ring_area, 0)
  # spatstat's holes run clockwise. Each belongs to the smallest outer ring around it.
  outer <- which(sizes > 0)[order(sizes[sizes > 0])]
  parent <- vapply(
    seq_along(rings),
    function(i) {
      around <- function(j) {
        sizes[[j]] > -sizes[[i]] &&
          all(spatstat.geom::inside.owin(rings[[i]]$x, rings[[i]]$y, areas[[j]]))
      }
      if (sizes[[i]] > 0) i else Find(around, outer) %||% outer[[length(outer)]]
    },
    0L
  )
  closed <- lapply(rings, function(ring) cbind(ring$x, ring$y)[c(seq_along(ring$x), 1), ])
  polygons <- lapply(outer, function(j) closed[c(j, setdiff(which(parent == j), j))])
  list(`$outline` = list(wkt = polygons_text(polygons)))
}

# It is negative for a ring that runs clockwise.
ring_area <- function(ring) {
  following <- c(seq_along(ring$x)[-1], 1)
  sum((ring$x - ring$x[following]) * (ring$y + ring$y[following] - 2 * ring$y[[1]])) / 2
}
