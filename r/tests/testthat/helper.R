skip_without_command <- function() {
  testthat::skip_if(inherits(try(nde_command(), silent = TRUE), "try-error"), "The nde command is not installed.")
}

study <- function(n = 300) {
  set.seed(1)
  rows <- data.frame(a = stats::rbinom(n, 1, 0.5), w = stats::rnorm(n), g = sample(c("p", "q", "r"), n, replace = TRUE))
  rows$z <- stats::rnorm(n, 0.3 * rows$a)
  rows$y <- stats::rnorm(n, rows$a + rows$z + rows$w + 2 * (rows$g == "q"))
  rows$ill <- as.integer(rows$y > 1.5)
  rows
}

quietly <- function(code) suppressMessages(suppressWarnings(code))

quick <- function(...) {
  skip_without_command()
  quietly(nde(..., learners = "glm", folds = 2, repeats = 1))
}

# With one fold, g-computation by least squares is the exposure's coefficient, which lm() gives independently.
by_regression <- function(...) {
  skip_without_command()
  coef(quietly(nde(..., learners = "glm", folds = 1, estimators = "g-computation", bootstrap = 50)))[["nde"]]
}

by_lm <- function(formula, rows) coef(stats::lm(formula, rows))[["a"]]

# A shell script in the command's place.
stand_in <- function(script, path = tempfile()) {
  testthat::skip_on_os("windows")
  dir.create(dirname(path), recursive = TRUE, showWarnings = FALSE)
  writeLines(c("#!/bin/sh", script), path)
  Sys.chmod(path, "755")
  path
}

archive <- function(script, system = this_system()) {
  folder <- tempfile()
  name <- paste0("nde-9.9.9-", system)
  stand_in(script, file.path(folder, name, "nde"))
  path <- file.path(folder, paste0(name, ".tar.gz"))
  processx::run("tar", c("-czf", path, name), wd = folder)
  checksum <- digest::digest(file = path, algo = "sha256")
  writeLines(paste0(checksum, "  ", basename(path)), file.path(folder, "SHA256SUMS"))
  path
}

imputations <- function() {
  testthat::skip_if_not_installed("mice")
  rows <- study()[c("a", "z", "w", "ill")]
  rows$z[1:60] <- NA
  rows$w[41:120] <- NA
  mice::mice(rows, m = 3, maxit = 2, seed = 1, printFlag = FALSE)
}
