# Cells, periods and baselines (formulas-hazards.md). The kinds of ending are numbered as follows.
event <- 1
competing <- 2
censoring <- 3

read_follow_up <- function(x, time, entry) {
  horizons <- as.numeric(x$options$horizon)
  last <- max(horizons)
  kind <- ifelse(x$y == 1, event, ifelse(x$y %in% x$options$competing, competing, censoring))
  x$ending <- ifelse(time > last | (time == last & kind == censoring), 0, kind)
  x$time <- time
  x$entry <- entry
  x$y <- as.numeric(x$ending == event)
  ranked <- function(times, count) sort(times)[ceiling(seq_len(count) * length(times) / count)]
  times <- lapply(1:3, function(kind) time[x$ending == kind])
  cuts <- lapply(c(times, list(entry[entry > 0 & entry < last])), function(t) {
    if (length(unique(t)) <= 12) t else ranked(t, 12)
  })
  x$ends <- sort(unique(c(unlist(cuts), horizons)))
  x$cells <- seq_along(x$ends)
  x$periods <- lapply(times, function(t) {
    closing <- head(unique(cell_of(x, ranked(t, clamp(length(t) %/% 30, 1, 5)))), -1)
    1 + findInterval(x$cells, closing, left.open = TRUE)
  })
  x$observed <- lapply(1:3, function(kind) (x$ending == kind) * outer(cell_of(x, time), x$cells, `==`))
  x$baselines <- lapply(0:1, function(a) baseline(x, a))
  x$exposure <- lapply(1:3, function(kind) x$baselines[[1]]$exposure[[kind]] + x$baselines[[2]]$exposure[[kind]])
}

cell_of <- function(x, time) findInterval(time, x$ends, left.open = TRUE) + 1

# Sigma: the size of equal steps that give the same total and the same Kaplan-Meier survival.
equal_step <- function(steps) {
  steps <- steps[steps > 0]
  if (length(steps) == 0) return(0)
  if (max(steps) >= 1) return(1)
  if (diff(range(steps)) < 1e-14) return(steps[1])
  uniroot(function(sigma) sum(log1p(-steps)) - sum(steps) * log1p(-sigma) / sigma, range(steps), tol = 1e-15)$root
}

# One arm's Nelson-Aalen hazards, summarised by cell.
baseline <- function(x, a) {
  times <- sort(unique(x$time[x$a == a & x$ending > 0]))
  in_cell <- outer(cell_of(x, times), x$cells, `==`)
  entered <- outer(x$entry, times, `<`) | x$entry == 0
  ends_now <- outer(x$time, times, `==`) & x$a == a
  followed <- entered & outer(x$time, times, `>=`) & x$a == a
  at_risk <- list(followed, followed, followed & !(ends_now & x$ending %in% c(event, competing)))
  steps <- lapply(1:3, function(kind) {
    colSums(x$s * ends_now * (x$ending == kind)) / pmax(colSums(x$s * at_risk[[kind]]), 1e-300)
  })
  passed <- function(rows, kind) rows %*% (steps[[kind]] * in_cell)
  summaries <- sapply(x$cells, function(j) {
    own <- steps[[event]][in_cell[, j]]
    both <- own + steps[[competing]][in_cell[, j]]
    lost <- steps[[censoring]][in_cell[, j]]
    lasting <- head(cumprod(c(1, 1 - both)), -1)
    earlier <- head(cumsum(c(0, -log1p(-lost))), -1)
    c(
      total_1 = sum(own), total_2 = sum(both - own), total = sum(both), sigma = equal_step(both),
      pi = if (sum(both) > 0) sum(lasting * own) / sum(lasting * both) else 0,
      lead = if (sum(both) > 0) average(earlier, both) else 0, total_c = sum(lost), sigma_c = equal_step(lost)
    )
  })
  list(
    cells = as.data.frame(t(summaries)),
    exposure = lapply(1:3, function(kind) passed(at_risk[[kind]], kind)),
    before_entry = lapply(1:3, function(kind) passed(!entered & x$a == a, kind))
  )
}

# A cell's summary for each row, from the given arm or arms, as a matrix of rows by cells.
cell_summary <- function(x, name, arm) {
  rbind(x$baselines[[1]]$cells[[name]], x$baselines[[2]]$cells[[name]])[rep_len(arm, x$n) + 1, , drop = FALSE]
}

before_entry <- function(x, kind) x$baselines[[1]]$before_entry[[kind]] + x$baselines[[2]]$before_entry[[kind]]

# Returns a function from predictors to the relative hazards of rows by cells. No case has enough pseudo-rows to thin.
relative_hazard <- function(x, kind, predictors, weight) {
  period <- x$periods[[kind]]
  in_period <- outer(period, seq_len(max(period)), `==`)
  endings <- weight * x$observed[[kind]] %*% in_period
  if (!any(endings > 0)) return(function(at) matrix(0, x$n, length(period)))
  exposed <- weight * x$exposure[[kind]] %*% in_period
  stopifnot(sum(exposed > 0) <= 4000)
  constant <- sum(weight * (exposed > 0)) / sum(exposed)
  stacked <- function(at) {
    cbind(at[rep(seq_len(x$n), max(period)), ], diag(max(period))[rep(seq_len(max(period)), each = x$n), -1])
  }
  design <- stacked(predictors)
  model <- fit_glm(rep(1:0, each = nrow(design)), rbind(design, design), c(endings, constant * exposed), TRUE)
  function(at) {
    p <- matrix(model(stacked(at)), x$n)[, period, drop = FALSE]
    constant * p / (1 - pmin(p, 0.995))
  }
}
