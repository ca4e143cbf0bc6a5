\name{nde_report}
\alias{nde_report}
\title{Open a Result's Report}
\description{
  Writes one self-contained page, with plots, diagnostics, assumptions and a paragraph of methods, and opens it.
}
\usage{
nde_report(fit, file = tempfile("nde-", fileext = ".html"),
           browse = interactive())
}
\arguments{
  \item{fit}{A result of \code{\link{nde}()}. A pooled result has no report, but each of \code{fit$imputations} has.}
  \item{file}{Where to write the page. Name a file to keep it, or to send it to a co-author.}
  \item{browse}{Whether to open it in the browser.}
}
\details{
  The page is the command's own. It spells an argument such as \code{phase_two} with dashes, and it counts lines from
  the header, so its line 2 is a data frame's first row.
}
\value{The file's path, invisibly.}
\examples{
\dontrun{
nde_report(fit, "trial.html")
}
}
