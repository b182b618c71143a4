\name{roughcast-package}
\alias{roughcast}
\alias{roughcast-package}
\title{Random Fields and Point Patterns}
\description{
Roughcast simulates spatial random fields and point patterns, and fits them to data.

Build a model with \code{\link{rc_covariance}} and \code{\link{rc_model}}, or fit one with
\code{\link{rc_fit}}. Then draw samples with \code{\link{rc_simulate}}, or predict with
\code{\link{rc_krige}}. \code{\link{rc_explain}} says how closely the samples follow the model.

The work is done by a Java process, which starts at the first call and ends with \R. You can
interrupt a call, and you can call from forked workers, each of which starts a process of its own.
}
\section{Data}{
Wherever data are wanted, give a data frame, named columns in a list, an \code{sf} object of points
or polygons, a \code{SpatRaster}, a \code{ppp}, \code{owin} or \code{im}, or the path of a file. A
matrix is a raster indexed \code{[x, y]} unless it has columns called x and y. If it has the
shape of a grid that was given by its coordinates, it lies on the nodes; otherwise its steps are 1.
Data that state a coordinate system are reprojected to the \code{crs} of the simulation.
}
\section{Errors and warnings}{
Bad input signals a condition of the class \code{roughcast_input_error}, whose member
\code{argument} is the path of the argument at fault. If Java is missing or fails, the class is
\code{roughcast_engine_error}. Warnings have the class \code{roughcast_warning}.
}
