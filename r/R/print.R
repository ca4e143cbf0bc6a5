# Shows a result as text.

print.nde <- function(x, digits = 3, ...) {
  print_heading(x)
  print_effects(main_effects(select_estimates(x)), x$options$level, digits)
  print_notices("Warnings", x$warnings)
  invisible(x)
}

summary.nde <- function(object, ...) {
  structure(list(fit = object, estimates = object$estimates, arms = arms_of(object)), class = "summary.nde")
}

print.summary.nde <- function(x, digits = 3, ...) {
  fit <- x$fit
  print_heading(fit)
  cat("\nWho was compared", if (!is.null(fit[["analyses"]])) ", for the first mediator", ":\n", sep = "")
  print(x$arms)
  print_effects(x$estimates, fit$options$level, digits)
  print_sensitivity(fit[["sensitivity"]], digits)
  print_notices("Warnings", fit$warnings)
  print_notices("Notes", fit$notes)
  invisible(x)
}

# The further decompositions of the same effects, which only summary() shows.
main_effects <- function(rows) {
  further <- c("nde_exposed", "nie_unexposed", "nde_among_unexposed", "nde_among_exposed", "proportion_mediated")
  rows[!rows$term %in% further, ]
}

arms_of <- function(fit) {
  counts <- counts_of(fit)
  arms <- do.call(rbind, lapply(counts[c("exposed", "unexposed")], function(arm) as.data.frame(Filter(length, arm))))
  if (all(arms$phase_two_rows == arms$rows)) arms[c("phase_two_rows", "phase_two_events")] <- NULL
  if (all(arms$censored == 0)) arms$censored <- NULL
  arms
}

print_heading <- function(fit) {
  roles <- fit$options
  counts <- counts_of(fit)
  left_out <- counts[["rows_read"]] - counts[["rows"]]
  compared <- if (is.null(roles[["shift_exposure"]])) {
    paste(counts$exposed$level, "against", counts$unexposed$level)
  } else {
    "shifted"
  }
  pooled <- imputations_of(fit)
  say(
    "Effect of ", roles[["exposure"]], " (", compared, ") on ",
    roles[["outcome"]], if (!is.null(roles[["event"]])) paste(" =", roles[["event"]]),
    ", apart from and through ", paste(roles[["mediators"]], collapse = ", ")
  )
  say(
    format(counts[["rows"]], big.mark = " ", scientific = FALSE), " rows",
    if (left_out > 0) paste0(" (", left_out, " more were left out)"),
    "; ", paste(unique(fit$estimates$estimator), collapse = ", "),
    if (pooled > 0) paste0("; ", pooled, " imputations pooled by Rubin's rules")
  )
}

print_effects <- function(rows, level, digits) {
  survives <- rows$survives.unmeasured.confounding
  headings <- c(
    "Valid even if something unmeasured drives both exposure and mediator:",
    "Valid only if nothing unmeasured does:",
    "The means that are compared:"
  )
  group <- ifelse(is.na(survives), 3, 2 - survives)
  for (one in sort(unique(group))) {
    cat("\n", headings[one], "\n", sep = "")
    print(effect_table(rows[group == one, ], level, digits), quote = FALSE, right = TRUE)
  }
}

effect_table <- function(rows, level, digits) {
  p_value <- function(p) ifelse(is.na(p), "", ifelse(p < 0.001, "<0.001", sprintf("%.3f", p)))
  is_effect <- any(rows$scale != "mean")
  table <- cbind(
    estimator = if (length(unique(rows$estimator)) > 1) rows$estimator,
    scale = rows$scale,
    estimate = number_text(rows$estimate, digits),
    interval = interval_text(rows, digits),
    p = if (is_effect) p_value(rows$p.value),
    `Holm's p` = if (is_effect && "adj.p.value" %in% names(rows)) p_value(rows$adj.p.value)
  )
  dimnames(table) <- list(term_labels(rows), sub("interval", paste0(100 * level, "% CI"), colnames(table)))
  table
}

term_labels <- function(rows) {
  plain <- c(nde = "nde (direct)", nie = "nie (indirect)")[rows$term]
  labels <- row_names(rows[names(rows) != "mediator"], ifelse(is.na(plain), rows$term, plain))
  mediators <- rows[["mediator"]] %or% rep(NA, nrow(rows))
  ifelse(is.na(mediators), labels, paste0(mediators, ": ", labels))
}

number_text <- function(x, digits) {
  ifelse(is.na(x), "none", sub("\\.$", "", trimws(formatC(x, digits = digits, format = "fg", flag = "#"))))
}

interval_text <- function(rows, digits) {
  limit <- function(x) ifelse(is.na(x), "no limit", number_text(x, digits))
  ifelse(is.na(rows$conf.low) & is.na(rows$conf.high), "none", paste(limit(rows$conf.low), "to", limit(rows$conf.high)))
}

print_sensitivity <- function(sensitivity, digits) {
  omitted <- sensitivity[["omitted_variable"]]
  figures <- c(
    `E-value` = sensitivity[["e_value"]],
    `E-value of the interval` = sensitivity[["e_value_limit"]],
    `Robustness value` = omitted[["robustness_value"]],
    `Robustness value of the interval` = omitted[["robustness_value_limit"]],
    `p against the known total effect` = sensitivity[["p_value"]]
  )
  if (length(figures) == 0) return()
  cat("\nSensitivity of the direct effect, which nde_report() explains:\n")
  cat(sprintf("  %s  %s\n", format(names(figures)), number_text(figures, digits)), sep = "")
}

print_notices <- function(heading, found) {
  if (nrow(found) == 0) return()
  cat("\n", heading, ":\n", sep = "")
  writeLines(strwrap(sprintf("[%s] %s", found$code, found$message), indent = 2, exdent = 4))
}

say <- function(...) writeLines(strwrap(paste0(...), getOption("width"), exdent = 2))
