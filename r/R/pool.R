# Analyses each imputed data set, and pools the estimates by Rubin's rules.

is_imputed <- function(data) {
  inherits(data, "mids") || (is.list(data) && !is.data.frame(data) && all(vapply(data, is.data.frame, TRUE)))
}

analyse_imputations <- function(data, arguments, analyse_one) {
  for (name in intersect(names(arguments), c("report", "plots"))) {
    fail("`", name, "` describes one data set, so it cannot be used with imputations. See ?nde_report.")
  }
  if (inherits(data, "mids")) {
    if (!requireNamespace("mice", quietly = TRUE)) fail("`data` was made by mice, which is not installed.")
    data <- mice::complete(data, "all")
  }
  count <- length(data)
  if (count < 2) fail("Pooling needs at least two imputations.")
  if (length(unique(lapply(data, dim))) > 1) fail("Imputed data sets must all have the same rows and columns.")
  pool_fits(lapply(seq_len(count), function(i) {
    tryCatch(
      analyse_one(data[[i]], sprintf("Imputation %d of %d: ", i, count)),
      nde_error = function(error) fail("Imputation ", i, ": ", conditionMessage(error))
    )
  }))
}

# Diagnostics and sensitivity analyses do not pool, so they stay with each imputation.
pool_fits <- function(fits) {
  first <- fits[[1]]
  has_events <- !is.null(counts_of(first)[["events"]])
  pooled <- list(
    version = first$version,
    estimates = pool_estimates(lapply(fits, `[[`, "estimates"), complete_df(fits), first$options$level, has_events),
    warnings = pool_notices(lapply(fits, `[[`, "warnings")),
    notes = pool_notices(lapply(fits, `[[`, "notes")),
    counts = mean_counts(lapply(fits, counts_of)),
    options = first$options,
    imputations = fits
  )
  structure(pooled, class = "nde")
}

# The degrees of freedom that each estimate would have with complete data. With clusters the command gives them.
complete_df <- function(fits) {
  of_one <- function(fit) {
    counts <- counts_of(fit)
    most <- rep(min(counts[["clusters"]], counts[["rows"]]) - 1, nrow(fit$estimates))
    pmin(most, fit$estimates[["df"]] %or% Inf, na.rm = TRUE)
  }
  do.call(pmin, lapply(fits, of_one))
}

pool_estimates <- function(tables, complete_df, level, has_events) {
  pooled <- tables[[1]]
  keys <- lapply(tables, function(rows) paste(row_names(rows), rows$scale, rows$estimator))
  if (length(unique(keys)) > 1) fail("The imputations do not give the same terms, so they cannot be pooled.")
  across <- function(column) do.call(cbind, lapply(tables, `[[`, column))

  # Ratios are pooled as logarithms, and their errors are given so. An efficacy is one minus a ratio.
  logged <- is_relative(pooled)
  flipped <- logged & pooled$scale == "efficacy"
  values <- across("estimate")
  errors <- across("std.error")
  values[flipped, ] <- 1 - values[flipped, ]
  errors[flipped, ] <- errors[flipped, ] / values[flipped, ]
  values[logged, ] <- log(values[logged, ])
  rubin <- rubins_rules(values, errors, complete_df)
  restore <- function(value) ifelse(flipped, 1 - exp(value), ifelse(logged, exp(value), value))
  direction <- ifelse(flipped, -1, 1)
  reach <- direction * stats::qt((1 + level) / 2, rubin$df) * rubin$error

  pooled$estimate <- restore(rubin$value)
  pooled$std.error <- rubin$error * ifelse(flipped, exp(rubin$value), 1)
  pooled$statistic <- direction * rubin$value / rubin$error
  pooled$p.value <- 2 * stats::pt(-abs(pooled$statistic), rubin$df)
  pooled$conf.low <- restore(rubin$value - reach)
  pooled$conf.high <- restore(rubin$value + reach)
  pooled[c("df", "fmi")] <- rubin[c("df", "fmi")]
  # A simultaneous band needs the points' covariance, which only the command's own pooling has.
  pooled[c("band.low", "band.high")] <- NULL
  is_risk <- has_events & pooled$scale == "mean"
  with_holm(with_honest_limits(pooled, across("conf.low"), across("conf.high"), is_risk))
}

# Each row of `values` is one quantity, and each column one imputation.
rubins_rules <- function(values, errors, complete_df) {
  m <- ncol(values)
  between <- (1 + 1 / m) * apply(values, 1, stats::var)
  total <- rowMeans(errors^2) + between
  share <- between / total
  # Barnard and Rubin (1999), written so that it holds when the imputations agree.
  observed_df <- (complete_df + 1) / (complete_df + 3) * complete_df * (1 - share)
  df <- 1 / (share^2 / (m - 1) + 1 / observed_df)
  df[!(df > 0)] <- NA
  list(value = rowMeans(values), error = sqrt(total), df = df, fmi = share + (1 - share) * 2 / (df + 3))
}

# The command's limits need not be symmetric: one may be absent, and a risk with no events has one without an error.
with_honest_limits <- function(pooled, lows, highs, is_risk) {
  widest <- data.frame(conf.low = apply(lows, 1, min), conf.high = apply(highs, 1, max))
  for (limit in names(widest)) {
    has_no_wald <- is.na(widest[[limit]]) | is.na(pooled[[limit]])
    pooled[[limit]][has_no_wald] <- widest[[limit]][has_no_wald]
  }
  # A risk stays within 0 to 1, unless the method itself lets it out.
  is_bounded <- which(is_risk & widest$conf.low >= 0 & widest$conf.high <= 1)
  pooled$conf.low[is_bounded] <- pmax(pooled$conf.low[is_bounded], 0)
  pooled$conf.high[is_bounded] <- pmin(pooled$conf.high[is_bounded], 1)
  pooled
}

with_holm <- function(pooled) {
  if (!"adj.p.value" %in% names(pooled)) return(pooled)
  family <- paste(row_names(pooled[names(pooled) != "mediator"]), pooled$scale, pooled$estimator)
  adjusted <- stats::ave(pooled$p.value, family, FUN = function(p) stats::p.adjust(p, "holm", length(p)))
  pooled$adj.p.value <- ifelse(is.na(pooled$adj.p.value), NA_real_, adjusted)
  pooled
}

# Messages that differ only in their figures are one message.
pool_notices <- function(found) {
  kind <- function(rows) paste(rows$code, gsub('"[^"]*"(*SKIP)(*FAIL)|-?[0-9][0-9.,]*', "", rows$message, perl = TRUE))
  rows <- do.call(rbind, found)
  rows <- rows[!duplicated(kind(rows)), ]
  raised <- lapply(found, kind)
  times <- vapply(kind(rows), function(one) sum(vapply(raised, function(kinds) one %in% kinds, TRUE)), 0L)
  notices(rows$code, sprintf("In %d of %d imputations: %s", times, length(found), rows$message))
}

mean_counts <- function(counts) {
  first <- counts[[1]]
  if (is.numeric(first)) return(mean(unlist(counts)))
  if (!is.list(first) || is.data.frame(first) || length(first) == 0) return(first)
  lapply(stats::setNames(nm = names(first)), function(name) mean_counts(lapply(counts, `[[`, name)))
}
