# Entropy balancing (formulas-estimands.md, "Balancing weights").

# Returns the ratio in every row.
balance <- function(alpha, features, beta, wanted) {
  scales <- apply(features, 2, spread, alpha)
  centred <- scale(features, apply(wanted, 2, average, beta), scales)[, scales > 1e-10, drop = FALSE]
  ridge <- sum(alpha^2) / sum(alpha)^2
  used <- centred[alpha > 0, , drop = FALSE]
  tilted <- function(gamma) alpha[alpha > 0] * exp(drop(used %*% gamma))
  loss <- function(gamma) log(sum(tilted(gamma))) + ridge * sum(gamma^2) / 2
  gamma <- numeric(ncol(used))
  for (iteration in 1:100) {
    p <- tilted(gamma) / sum(tilted(gamma))
    means <- colSums(p * used)
    hessian <- crossprod(used, p * used) - tcrossprod(means) + diag(ridge, ncol(used))
    change <- solve(hessian, means + ridge * gamma)
    while (loss(gamma - change) > loss(gamma) + 1e-12) change <- change / 2
    gamma <- gamma - change
    if (max(abs(change)) < 1e-9) break
  }
  exp(pmin(30, log(sum(beta) / sum(tilted(gamma))) + drop(centred %*% gamma)))
}

# `learn` takes a function that picks a fit's predictions, and the rows' weights. It is run on all rows with their
# held-out predictions and, if there will be a projection, on each fold's training rows.
learn_ratio <- function(x, learn, weight = mediator_weight(x)) {
  unadjusted <- by_fold(x, weight / x$entry_weight) # Nothing in a projection has the entry weight.
  on_training_rows <- function(k) learn(function(fit) by_fold(x, fit)[, k], unadjusted[, k] * (x$fold != k))
  list(
    all = learn(function(fit) held_out(x, fit), held_out(x, weight)),
    training = if (any(x$rho > 1)) sapply(x$folds, on_training_rows) else 1
  )
}
