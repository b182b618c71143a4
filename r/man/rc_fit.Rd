\name{rc_fit}
\alias{rc_fit}
\alias{rc_analyze}
\alias{plot.rc_estimate}
\alias{as.data.frame.rc_estimate}
\alias{simulate.rc_fit}
\alias{confint.rc_fit}
\alias{predict.rc_fit}
\title{Measure Data, or Fit a Model to Them}
\description{
\code{rc_analyze} has a function for each measure, such as \code{rc_analyze$variogram}, and
\code{rc_fit} has one for each fit, such as \code{rc_fit$covariance}. Print either to list its
functions, and print a function to read its help. Each takes the data first. A \code{ppp} brings its
own window, and \code{rc_analyze$cross_validation} takes a fit in place of data.
}
\usage{
rc_analyze(.type, ...)
rc_fit(.type, ...)
\method{plot}{rc_estimate}(x, map = TRUE, ...)
\method{as.data.frame}{rc_estimate}(x, ...)
\method{simulate}{rc_fit}(object, nsim = 1, seed = NULL, ...)
\method{predict}{rc_fit}(object, newdata = NULL, ...)
}
\arguments{
\item{.type}{The name of the measure or the fit.}
\item{...}{The data and the options; or for the methods, further arguments of \code{plot},
\code{\link{rc_simulate}} and \code{\link{rc_krige}}.}
\item{x, object}{A result.}
\item{map}{Whether to draw the map, if the result has one beside its plot.}
\item{nsim, seed}{The number of samples, and their seed.}
\item{newdata}{A raster or a table of places. The default is a grid that covers the data.}
}
\details{
Kriging, cross-validation and \code{condition = TRUE} need a scenario that holds the data. If the fit
was made without \code{condition = TRUE}, the first of them repeats it with that.
}
\value{A list of figures, tables, \code{notes} and \code{warnings}, which prints as a report. A fit
also has its \code{scenario}, and can stand for a model. \code{coef} gives its numbers, and
\code{logLik} and \code{AIC} work for a fit by likelihood. For a point pattern, \code{confint} gives
the intervals of the trend, in which a covariate may be a raster of classes. A result with a map, such as
\code{rc_analyze$density}, can stand for a raster, and spatstat's \code{as.im} converts it.}
\examples{
places <- data.frame(x = (1:150 * 37) \%\% 101, y = (1:150 * 53) \%\% 97)
places$lead <- rc_simulate(rc_covariance$exponential(scale = 15), sites = places, seed = 1)[, 1]

fit <- rc_fit$covariance(places, value = "lead", model = "exponential", condition = TRUE)
fit
plot(fit)
maps <- predict(fit)
samples <- simulate(fit, nsim = 10)
}
