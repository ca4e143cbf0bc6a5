# The command's options, and the columns that they name.

trim <- 0.005

# An environment, because `$` on a list would take --shift for --shift-mediator.
parse_options <- function(words) {
  options <- new.env()
  for (word in words) {
    if (startsWith(word, "--")) {
      name <- gsub("-", "_", substring(word, 3))
      options[[name]] <- TRUE
    } else {
      options[[name]] <- strsplit(word, ",")[[1]]
    }
  }
  options
}

given <- function(option) !is.null(option)
clamp <- function(x, low, high) pmin(pmax(x, low), high)
average <- function(x, weight) sum(weight * x) / sum(weight)
spread <- function(x, weight) sqrt(average((x - average(x, weight))^2, weight))

standardise <- function(columns, weight, at = columns) {
  scale(at, apply(columns, 2, average, weight), apply(columns, 2, spread, weight))
}

covariates <- function(table, options) {
  w <- as.matrix(table[options$covariates])
  if (given(options$by) && !options$by %in% options$covariates) {
    group <- table[[options$by]]
    commonest_first <- names(sort(-table(group)))
    w <- cbind(w, outer(group, commonest_first[-1], `==`))
  }
  w
}

sampling_weights <- function(x, table, options) {
  if (!given(options$phase_two)) return(rep(1, x$n))
  measured <- table[[options$phase_two]]
  p <- if (given(options$sampling_probability)) table[[options$sampling_probability]] else ave(measured, x$a, x$y)
  rho <- ifelse(measured == 1, 1 / p, 0)
  if (given(options$unexposed_mediator)) rho[x$a == 0] <- 1
  rho
}

# Everything that one split of one data set needs, under the manual's symbols in lower case.
read_cohort <- function(table, options, fold_column) {
  column <- function(name, otherwise) if (given(name)) table[[name]] else rep_len(otherwise, nrow(table))
  x <- new.env()
  x$options <- options
  x$plain <- given(options$plain)
  x$level <- if (given(options$level)) as.numeric(options$level) else 0.95
  x$n <- nrow(table)
  x$fold <- as.integer(factor(table[[fold_column]]))
  x$folds <- seq_len(max(x$fold))
  x$s <- column(options$weights, 1) / mean(column(options$weights, 1))
  x$stratum <- column(options$strata, 1)
  x$cluster <- as.integer(factor(paste(x$stratum, column(options$cluster, seq_len(x$n)))))
  x$group <- column(options$by, NA)
  x$w <- covariates(table, options)
  x$a <- table[[options$exposure]]
  x$arm <- if (given(options$shift_exposure)) as.numeric(x$a > median(x$a)) else x$a
  x$y <- table[[options$outcome]]
  if (given(options$time)) read_follow_up(x, table[[options$time]], column(options$entry, 0))
  known <- column(options$observed, 1)
  x$y[known == 0] <- min(x$y[known == 1]) # A stand-in, which always has the weight 0.
  x$binary <- all(x$y %in% 0:1)
  x$training_kappa <- known
  if (given(options$observed)) {
    predictors <- cbind(x$a, x$w)
    x$training_kappa <- known / pmax(regress(x, known, predictors, x$s, TRUE)(predictors), trim)
  }
  x$kappa <- held_out(x, x$training_kappa)
  x$rho <- sampling_weights(x, table, options)
  measured <- function(names) {
    values <- as.matrix(table[names])
    values[x$rho == 0, ] <- 0 # Likewise.
    values
  }
  x$z <- measured(options$mediators)
  if (given(options$intermediates)) x$l <- measured(options$intermediates)
  x$iota <- x$kappa * x$rho
  x$entry_weight <- 1
  x
}
