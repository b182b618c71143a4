\name{rc_plan}
\alias{rc_plan}
\alias{rc_sample}
\alias{rc_explain}
\alias{simulate.rc_plan}
\alias{plot.rc_plan}
\title{Prepare a Model Once, and Sample It Many Times}
\description{
\code{rc_plan} checks and prepares a model, and each call of \code{rc_sample} then draws new samples
quickly. \code{rc_explain} says how closely samples would follow the model, by which method, and in
how much memory.
}
\usage{
rc_plan(model, ...)
rc_explain(model, ...)
rc_sample(plan, samples = NULL, seed = NULL, layers = NULL, as = "array", output = NULL)
\method{simulate}{rc_plan}(object, nsim = 1, seed = NULL, ...)
\method{plot}{rc_plan}(x, seed = 1, ...)
}
\arguments{
\item{model, layers, as, output}{As for \code{\link{rc_simulate}}.}
\item{...}{The keys of a scenario; or for the methods, further arguments of \code{rc_sample} and of \code{plot}.}
\item{plan, object, x}{A plan.}
\item{samples, nsim}{How many samples to draw. For \code{samples} the default is the plan's.}
\item{seed}{Starts from the first sample of this seed, as \code{rc_simulate} would.}
}
\details{
A plan that was made with a \code{seed} gives that seed's samples in turn, and so does each copy of
it in a parallel worker. Without one, \code{\link{set.seed}} governs \code{rc_sample}, and workers
draw different samples. A plan can be saved, and outlives a restart of Java.
}
\value{\code{rc_explain} gives a list of figures, such as \code{exact} and \code{scheme}, which
prints as a report. A plan has the same as its member \code{report}.}
\examples{
plan <- rc_plan(rc_covariance$exponential(scale = 10), grid = c(100, 100))
plan$report$exact
maxima <- replicate(20, max(rc_sample(plan)))
}
