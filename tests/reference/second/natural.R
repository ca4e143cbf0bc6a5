# The natural effects, subgroups and paths (formulas-estimands.md, "The natural effects").
# Each estimand adds its chains to x$chains and its terms to x$terms.

add_chain <- function(x, name, chain) x$chains[[name]] <- chain

# `means` names one mean, the two that a contrast compares, or the indirect and total pairs of a proportion.
add_term <- function(x, term, means, ...) {
  x$terms <- c(x$terms, list(list(term = term, means = means, labels = list(...))))
}

arm_mean <- function(x, a, k = (x$a == a) / x$g[[a + 1]], among = TRUE) {
  model <- x$m[[a + 1]]
  chain(x, list(first_step(x, model, model$at(x$w, a), k, arm = a, mediators = FALSE)), among)
}

exposure_given <- function(x, z) {
  h <- probability(x, x$a, cbind(x$w, z), mediator_weight(x))
  list(1 - h, h)
}

imbalance_parts <- function(x, model, passed) {
  list(q = held_out(x, model$q(x$a)), seen = model$features(x$a), passed = passed)
}

# The three means that give exposure a to rows whose mediators arose under b.
crossed_means <- function(x, a, model, h, imbalance = TRUE) {
  b <- 1 - a
  q <- model$q(a)
  v <- regress(x, q, x$w, mediator_weight(x) * (x$a == b), x$binary)(x$w)
  parts <- if (imbalance) imbalance_parts(x, model, model$features(a))
  steps <- function(divisor) {
    list(
      first_step(x, model, q, (x$a == a) / divisor, h[[b + 1]] / h[[a + 1]], arm = a),
      later_step(x, q, v, (x$a == b) / divisor, arm = b)
    )
  }
  inert <- list(
    first_step(x, model, q, x$a == a, 1 / h[[a + 1]], arm = a),
    later_step(x, q, (x$a == a) * x$m[[a + 1]]$at(x$w, a) + (x$a == b) * v, 1)
  )
  list(
    cohort = chain(x, steps(x$g[[b + 1]]), imbalance = parts),
    other_arm = chain(x, steps(1), among = x$a == b, imbalance = parts),
    inert = chain(x, inert, projected = FALSE, imbalance = parts)
  )
}

add_crossed_means <- function(x) {
  h <- exposure_given(x, x$z)
  for (a in 0:1) {
    means <- crossed_means(x, a, x$outcome, h)
    add_chain(x, paste0("mean_", a, 1 - a), means$cohort)
    add_chain(x, paste0("other_arm_under_", a), means$other_arm)
    if (given(x$options$inert_mediator)) add_chain(x, paste0("inert_", a), means$inert)
  }
  add_term(x, "mean_01", "mean_01")
  add_term(x, "nde_exposed", c("mean_11", "mean_01"))
  add_term(x, "nie_unexposed", c("mean_01", "mean_00"))
  add_term(x, "nde_among_exposed", c("arm_1", "other_arm_under_0"))
  if (given(x$options$inert_mediator)) add_term(x, "ate_inert_mediator", c("inert_1", "inert_0"))
}

add_natural_effects <- function(x) {
  for (a in 0:1) {
    add_chain(x, paste0("mean_", a, a), arm_mean(x, a))
    add_chain(x, paste0("arm_", a), arm_mean(x, a, x$a == a, x$a == a))
  }
  add_term(x, "nde", c("mean_10", "mean_00"))
  add_term(x, "nie", c("mean_11", "mean_10"))
  add_term(x, "total", c("mean_11", "mean_00"))
  add_term(x, "proportion_mediated", c("mean_11", "mean_10", "mean_11", "mean_00"))
  add_term(x, "nde_among_unexposed", c("other_arm_under_1", "arm_0"))
  for (name in c("mean_11", "mean_10", "mean_00")) add_term(x, name, name)
  if (given(x$options$unexposed_mediator)) add_unexposed_mediator(x) else add_crossed_means(x)
}

add_paths <- function(x) {
  count <- ncol(x$z)
  means <- c("mean_11", paste0("path_", seq_len(count - 1)), "mean_10")
  for (j in seq_len(count - 1)) {
    z <- x$z[, seq_len(j)]
    add_chain(x, means[j + 1], crossed_means(x, 1, outcome_given(x, z), exposure_given(x, z), FALSE)$cohort)
  }
  for (j in seq_len(count)) add_term(x, "path", means[j + 0:1], mediator = colnames(x$z)[j])
}

add_subgroups <- function(x) {
  chains <- x$chains
  terms <- x$terms
  groups <- as.character(sort(unique(x$group)))
  for (name in names(chains)) {
    shares <- vapply(groups, function(group) average(chains[[name]]$m * (x$group == group), x$s), 0)
    x$shares[[name]] <- setNames(shares, paste(name, groups))
    for (group in groups) add_chain(x, paste(name, group), among_rows(x, chains[[name]], x$group == group, TRUE))
  }
  for (group in groups) {
    for (term in terms) do.call(add_term, c(list(x, term$term, paste(term$means, group), group = group), term$labels))
  }
}

# Moves the subgroups' means so that they average to the cohort's.
align_subgroups <- function(x, values) {
  for (name in names(x$shares)) {
    shares <- x$shares[[name]]
    parts <- values[names(shares)]
    room <- if (x$binary) parts * (1 - parts) else 1
    values[names(shares)] <- parts + room * (values[[name]] - sum(shares * parts)) / sum(shares * room)
  }
  values
}
