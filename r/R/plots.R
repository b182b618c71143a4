# Pictures, in R's own graphics.

plot.rc_estimate <- function(x, map = TRUE, ...) {
  chart <- attr(x, "chart") %||% refuse("x", "there is no picture of this")
  beside <- map && !is.null(chart[["map"]])
  if (beside) {
    old <- graphics::par(mfrow = c(1, 2))
    on.exit(graphics::par(old))
  }
  plot_series(chart, ...)
  if (beside) {
    plot_map(chart$map$axes, chart$map$values, chart$centred)
  }
  invisible(x)
}

plot_series <- function(chart, ...) {
  series <- chart$series
  extent <- function(axis) range(unlist(lapply(series, `[[`, axis)), finite = TRUE)
  title <- paste(strwrap(chart$title, 9 * graphics::par("fin")[[1]]), collapse = "\n")
  frame <- list(extent("x"), extent("y"), type = "n", xlab = chart$xLabel, ylab = chart$yLabel)
  do.call(plot, utils::modifyList(c(frame, main = title, cex.main = 0.9), list(...)))
  styles <- vapply(series, `[[`, "", "style")
  labels <- vapply(series, `[[`, "", "label")
  colours <- rep_len(grDevices::palette.colors(9)[c(6, 7, 4, 8, 2, 3)], length(series))
  # A series with no label belongs to the one before it, as a model's curve does to its dots.
  owners <- pmax(1, cumsum(styles != "guide" & nzchar(labels)))
  colours <- ifelse(styles == "guide", "grey50", colours[owners])
  dots <- styles == "dots"
  for (i in seq_along(series)) {
    type <- if (dots[[i]]) "p" else "l"
    graphics::lines(series[[i]]$x, series[[i]]$y, type = type, col = colours[[i]], pch = 16)
  }
  named <- nzchar(labels)
  if (any(named)) {
    graphics::legend(
      emptiest_corner(series),
      inset = c(0, 0.05), # clear of the line at 0
      legend = labels[named],
      col = colours[named],
      bty = "n",
      cex = 0.8,
      pch = ifelse(dots, 16, NA)[named],
      lty = ifelse(dots, 0, 1)[named]
    )
  }
}

# A legend takes about a third of the width and a quarter of the height.
emptiest_corner <- function(series) {
  along <- function(axis) unlist(lapply(series, `[[`, axis))
  x <- graphics::grconvertX(along("x"), to = "npc")
  y <- graphics::grconvertY(along("y"), to = "npc")
  covered <- cbind(
    bottomright = x > 2 / 3 & y < 1 / 4,
    topright = x > 2 / 3 & y > 3 / 4,
    topleft = x < 1 / 3 & y > 3 / 4,
    bottomleft = x < 1 / 3 & y < 1 / 4
  )
  names(which.min(colSums(covered, na.rm = TRUE)))
}

plot_map <- function(axes, values, centred = FALSE, ...) {
  limits <- if (centred) c(-1, 1) * max(abs(values), na.rm = TRUE) else range(values, finite = TRUE)
  colours <- grDevices::hcl.colors(255, if (centred) "Blue-Red 3" else "viridis")
  graphics::image(
    axes[[1]],
    axes[[2]],
    values,
    zlim = limits,
    col = colours,
    asp = 1,
    xlab = "x",
    ylab = "y",
    ...
  )
  marks <- seq(limits[[2]], limits[[1]], length.out = 5)
  graphics::legend(
    "topright",
    legend = signif(marks, 3),
    fill = colours[seq(255, 1, length.out = 5)],
    bg = "white",
    cex = 0.7
  )
}

plot.rc_plan <- function(x, seed = 1, ...) {
  request <- list(plan = x$name, scenario = encode(list(seed = seed), ""))
  result <- with_kept_plan(x, function() draw(request, NULL, "data.frame", warned = x$warnings))
  axes <- result$places$axes
  rows <- as_frame(result)
  if (!is.null(result$places$times)) {
    rows <- rows[rows$t == rows$t[[1]], ]
  }
  if (length(axes) > 1 && !has_patterns(result)) {
    # A volume shows its middle layer.
    layers <- array(result$layers[[1]], c(lengths(axes), 1)[1:3])
    plot_map(axes, layers[,, (dim(layers)[[3]] + 1) %/% 2], ...)
  } else if (is.null(rows[["y"]])) {
    values <- rows[["field"]] %||% numeric(nrow(rows))
    plot(
      rows$x,
      values,
      type = if (has_patterns(result) || is.null(axes)) "p" else "l",
      xlab = "x",
      ylab = "",
      ...
    )
  } else {
    shades <- if (has_patterns(result)) 1 else grDevices::hcl.colors(64)[cut(rows$field, 64)]
    plot(rows$x, rows$y, col = shades, pch = 20, asp = 1, xlab = "x", ylab = "y", ...)
    lapply(result$places$window$rings, graphics::polygon)
  }
  invisible(x)
}
