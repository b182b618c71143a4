\name{rc_simulate}
\alias{rc_simulate}
\title{Simulate a Random Field or a Point Pattern}
\description{Draws samples of a model on a grid, at scattered sites, or in a window.}
\usage{rc_simulate(model, ..., layers = NULL, as = "array", output = NULL)}
\arguments{
\item{model}{A model, as a \link[=rc_model]{component} or a list. A covariance stands for the
Gaussian field that has it. A fit, a plan or the path of a scenario file gives a whole scenario,
which the other arguments change.}
\item{...}{The keys of a scenario. These are the usual ones:
\describe{
\item{\code{grid}}{The numbers of nodes along x, y and z, with steps of 1; or a list of the
coordinates along each axis; or a raster whose cells to take; or a list with keys such as
\code{min}, \code{max} and \code{points}.}
\item{\code{sites}}{In place of a grid, scattered places: a table, or a matrix with a row for each.}
\item{\code{window}}{For a point pattern: \code{c(xmin, xmax, ymin, ymax)}, an \code{owin}, a bounding box, an extent, or polygons.}
\item{\code{sphere}}{\code{TRUE} makes x and y longitude and latitude on the Earth, with lengths in kilometres.}
\item{\code{time}}{Adds an axis: evenly spaced numbers, dates or date-times, or a list of \code{min}, \code{max} and \code{points}.}
\item{\code{samples}}{How many samples to draw. The default is one.}
\item{\code{seed}}{Fixes the samples, which are then those of the command line. Without it,
\code{\link{set.seed}} governs them.}
\item{\code{condition}}{Data that the samples honour. Name their columns with \code{x}, \code{y},
\code{z} and \code{value}; \code{drift}, \code{error_variance} and a condition's other keys may
stand beside those. With a fit, \code{TRUE} means the data that it was fitted to.}
\item{\code{crs}, \code{mask}, \code{covariates}}{The coordinate system, the area to keep, and
rasters by the names that formulas use.}
}}
\item{layers}{What to return in place of the field: layers of each sample, such as
\code{"volatility"}, or layers across the samples, which are \code{"mean"}, \code{"sd"} and
\code{"above:T"} for a number T. One variable among several has \code{"Cd"} and \code{"Cd:mean"},
and classes have \code{"class"}, \code{"likeliest"}, \code{"probability"} and \code{"probability:NAME"}.}
\item{as}{\code{"array"}, or for a result with coordinates \code{"data.frame"}, \code{"sf"},
\code{"SpatRaster"} or \code{"ppp"}.}
\item{output}{Files to write, in the formats of their extensions. A file's name in the vector is its
layer. Only the \code{layers} that you name are then returned.}
}
\value{
A field is an array indexed \code{[x, y, z, time, sample]} or \code{[site, time, sample]},
without the axes that the scenario lacks. A layer across samples lacks the last index, and several layers are a named
list, as several variables are. Classes are counted from 0, with their names in the attribute
\code{classes}; in a data frame or a \code{SpatRaster} they are a factor. Places outside a mask are \code{NaN}. Point patterns are a list of data frames, one for each sample.
}
\seealso{\code{\link{rc_plan}} to sample one model many times.}
\examples{
covariance <- rc_covariance$matern(smoothness = 1.5, scale = 10)
fields <- rc_simulate(covariance, grid = c(200, 100), samples = 5, seed = 1)
image(0:199, 0:99, fields[, , 1], asp = 1)

clusters <- rc_model$thomas(parent_intensity = 20, scale = 0.03, mean_children = 8)
plot(rc_simulate(clusters, window = c(0, 2, 0, 1))[[1]], asp = 1)
}
