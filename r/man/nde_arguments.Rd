\name{nde_arguments}
\alias{nde_arguments}
\title{List the Arguments of an Analysis}
\description{
  Asks the installed command what \code{\link{nde}()} can be given, so the list is always that of the release in use.
}
\usage{
nde_arguments(command = NULL)
}
\arguments{
  \item{command}{The path of the command, if \code{\link{nde_command}()} does not find it.}
}
\value{A data frame with the columns \code{argument}, \code{takes} and \code{meaning}.}
\examples{
if (!inherits(try(nde_command(), silent = TRUE), "try-error")) {
  head(nde_arguments())
}
}
