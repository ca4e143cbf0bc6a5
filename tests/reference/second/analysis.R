# From a file and its options to the rows of results.

add_estimands <- function(x) {
  options <- x$options
  x$chains <- x$points <- x$shares <- list()
  if (given(options$shift_exposure)) {
    add_shifted_exposure(x)
  } else {
    fit_shared(x)
    if (given(options$intermediates)) add_interventional_effects(x) else add_natural_effects(x)
  }
  if (given(options$paths)) add_paths(x)
  if (given(options$cde)) add_controlled_effects(x)
  if (given(options$threshold)) add_thresholds(x)
  if (given(options$shift_mediator)) add_shifted_mediator(x)
  if (given(options$by)) add_subgroups(x)
}

# One split of one copy, at one horizon.
analyse_split <- function(table, options, fold_column, horizon) {
  x <- read_cohort(table, options, fold_column)
  if (given(horizon)) {
    x$horizon <- horizon
    x$y <- x$y * (x$time <= horizon)
  }
  add_estimands(x)
  x$means <- lapply(x$chains, estimate_mean, x)
  x
}

# One estimator's means from a split.
run_of <- function(x, estimator) {
  means <- lapply(x$means, `[[`, estimator)
  list(x = x, means = means, values = vapply(means, `[[`, 0, "value"))
}

analyse <- function(table, options, fold_columns) {
  copies <- if (given(options$imputation)) split(table, table[[options$imputation]]) else list(table)
  columns <- if (given(options$repeats)) fold_columns else options$fold_column
  horizons <- if (given(options$horizon)) as.numeric(options$horizon) else list(NULL)
  rows <- list()
  for (horizon in horizons) {
    splits <- Map(function(copy, column) analyse_split(copy, options, column, horizon), copies, columns)
    for (estimator in options$estimators) {
      labels <- c(list(estimator = estimator), if (length(horizons) > 1) list(horizon = horizon))
      rows <- c(rows, report_terms(lapply(unname(splits), run_of, estimator), labels))
    }
  }
  rows
}

report_terms <- function(runs, labels) {
  x <- runs[[1]]$x
  rows <- list()
  for (term in x$terms) {
    for (scale in scales_of(x, term)) {
      identity <- c(labels, term = term$term, scale = scale, term$labels)
      rows <- c(rows, list(c(identity, report_term(runs, term$means, scale))))
    }
  }
  rows
}

scales_of <- function(x, term) {
  if (length(term$means) == 1) return("mean")
  scales <- x$options$scales
  if (!given(scales)) scales <- if (x$binary) c("difference", "ratio", "efficacy") else "difference"
  if (length(term$means) == 4) setdiff(scales, "efficacy") else scales
}
