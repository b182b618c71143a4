\name{rc_model}
\alias{rc_covariance}
\alias{rc_cross_covariance}
\alias{rc_distribution}
\alias{rc_kernel}
\alias{rc_model}
\alias{rc_noise}
\alias{rc_scheme}
\alias{rc_volatility}
\alias{rc_window}
\alias{rc_kind}
\title{Build a Model from Its Parts}
\description{
Each of these has one function for every installed component of its kind, plugins included. Print
\code{rc_covariance} to list the covariances, and print \code{rc_covariance$matern} to read its help.
\code{rc_covariance("matern", scale = 2)} is the same as \code{rc_covariance$matern(scale = 2)}.

A formula of the place may be text, or an \R formula such as \code{~ 1 + x^2}. Covariances can be
added and multiplied.
}
\usage{
rc_covariance(.type, ...)
rc_cross_covariance(.type, ...)
rc_distribution(.type, ...)
rc_kernel(.type, ...)
rc_model(.type, ...)
rc_noise(.type, ...)
rc_scheme(.type, ...)
rc_volatility(.type, ...)
rc_window(.type, ...)
rc_kind(kind)
}
\arguments{
\item{.type}{The component's name.}
\item{...}{Its parameters, by name. Their values are checked when the model is used.}
\item{kind}{The name of any other kind, such as one that a plugin adds.}
}
\value{The list that a scenario would have. \code{rc_kind} gives an object like the others here.}
\examples{
rc_covariance
rc_covariance$spherical
nested <- rc_covariance$spherical(scale = 5, nugget = 0.1) + rc_covariance$exponential(scale = 50)
rough <- rc_model$moving_average(
  kernel = rc_kernel$matern(smoothness = 0.4, scale = 10),
  volatility = rc_volatility$formula(~ 1 + x / 50)
)
}
