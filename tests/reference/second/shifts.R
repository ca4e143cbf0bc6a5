# Shifts of the mediator and of the exposure (formulas-estimands.md, "Shifts").

# An arm's floor, or -Inf if it has none.
floor_of <- function(x, a) {
  rows <- x$a == a & x$iota > 0
  z <- x$z[rows, 1]
  least <- z == min(z)
  shared <- sum(least) >= 3 && average(least, (x$s * x$rho)[rows]) >= 0.05
  if (shared || min(z) %in% as.numeric(x$options$unexposed_mediator)) min(z) else -Inf
}

move <- function(values, seen, delta) {
  within <- function(v) v >= min(values[seen]) & v <= max(values[seen])
  moves <- within(values) & within(values + delta)
  list(
    from = values, to = values + delta * moves, moves = moves, reached = within(values) & within(values - delta),
    scale = spread(values, seen)
  )
}

shift_ratio <- function(x, shift, predictors, omega, weight, rows = TRUE) {
  f <- regress(x, shift$from, predictors, weight * rows, FALSE)(predictors)
  learn_ratio(x, weight = weight, function(pick, weight) {
    features <- function(values) {
      r <- (values - pick(f)) / shift$scale
      cbind(values, r, sqrt(1 + r^2), tanh(2 * r), predictors)
    }
    start <- weight * pick(omega)
    ratio <- balance(start * shift$reached, features(shift$from), start * shift$moves, features(shift$to))
    shift$reached * ratio + !shift$moves
  })
}

add_shifted_mediator <- function(x) {
  above <- x$a == 1 & x$z[, 1] > floor_of(x, 1)
  omega <- x$a / x$g[[2]]
  model <- x$outcome
  for (delta in as.numeric(x$options$shift_mediator)) {
    shift <- move(x$z[, 1], above & x$iota > 0, delta)
    ratio <- shift_ratio(x, shift, x$w, omega, mediator_weight(x), above)
    moved <- model$q(1, shift$to)
    steps <- list(
      first_step(x, model, model$q(1), omega, ratio = ratio, passes = moved, arm = 1),
      later_step(x, moved, regress(x, moved, x$w, mediator_weight(x) * x$a, x$binary)(x$w), omega, arm = 1)
    )
    name <- paste("shifted", delta)
    parts <- if (!given(x$options$unexposed_mediator)) imbalance_parts(x, model, model$features(1, shift$to))
    add_chain(x, name, chain(x, steps, imbalance = parts))
    add_term(x, "shifted_mean", name, shift = delta)
    add_term(x, "shifted_vs_unexposed", c(name, "mean_00"), shift = delta)
  }
}

add_shifted_exposure <- function(x) {
  model <- outcome_given(x, x$z)
  marginal <- regress_outcome(x, cbind(x$a, x$w), TRUE, FALSE)
  m <- function(a) marginal$at(cbind(a, x$w))
  add_chain(x, "as_it_is", chain(x, list(first_step(x, marginal, m(x$a), 1, mediators = FALSE))))
  for (delta in as.numeric(x$options$shift_exposure)) {
    shift <- move(x$a, rep(TRUE, x$n), delta)
    kept <- paste("kept", delta)
    total <- paste("total", delta)
    moved <- model$q(shift$to)
    ratio <- shift_ratio(x, shift, cbind(x$z, x$w), 1, mediator_weight(x))
    steps <- list(
      first_step(x, model, model$q(x$a), 1, ratio = ratio, passes = moved),
      later_step(x, moved, m(shift$to), 1)
    )
    add_chain(x, kept, chain(x, steps, imbalance = imbalance_parts(x, model, model$features(shift$to))))
    ratio <- shift_ratio(x, shift, x$w, 1, x$s)
    step <- first_step(x, marginal, m(x$a), 1, ratio = ratio, passes = m(shift$to), mediators = FALSE)
    add_chain(x, total, chain(x, list(step)))
    add_term(x, "shift_direct", c(kept, "as_it_is"), shift = delta)
    add_term(x, "shift_indirect", c(total, kept), shift = delta)
    add_term(x, "shift_total", c(total, "as_it_is"), shift = delta)
  }
}
