\name{rc_krige}
\alias{rc_krige}
\title{Predict a Field from Data}
\description{Gives the kriging mean at each place, and the variance of its error.}
\usage{rc_krige(model, data = NULL, ..., as = "array")}
\arguments{
\item{model}{A covariance, a model or a fit, as for \code{\link{rc_simulate}}.}
\item{data}{The measurements. Leave them out if the model has its own, or is a fit.}
\item{...}{Where to predict, and the keys of a condition, as for \code{\link{rc_simulate}}. A
\code{drift} may be a formula such as \code{~ sqrt(dist)}. The kriging is ordinary unless the model
states a \code{mean}.}
\item{as}{\code{"array"}, \code{"data.frame"}, \code{"sf"} or \code{"SpatRaster"}.}
}
\value{The layers \code{mean} and \code{variance}. For a model of logarithms or of normal scores they
are on that scale, and a warning says so. With several variables each of the two is a list by
variable, and columns or raster layers are called as \code{Cd_mean} and \code{Cd_variance} are.}
\examples{
data <- data.frame(x = c(5, 20, 35), y = c(10, 25, 5), lead = c(3, 8, 4))
maps <- rc_krige(rc_covariance$spherical(scale = 30), data, grid = c(41, 31))
image(maps$mean)
}
