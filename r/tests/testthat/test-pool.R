test_that("pooling agrees with mice on every scale", {
  fit <- quick(imputations(), "a", "z", "ill", "w", level = 0.9)
  row_of <- function(fit, term, scale) fit$estimates[fit$estimates$term == term & fit$estimates$scale == scale, ]
  for (case in list(c("nde", "difference"), c("nde", "ratio"), c("total", "ratio"), c("mean_10", "mean"))) {
    each <- do.call(rbind, lapply(fit$imputations, row_of, case[1], case[2]))
    forth <- if (case[2] == "ratio") log else identity
    peer <- mice::pool.scalar(forth(each$estimate), each$std.error^2, n = 300)
    ours <- row_of(fit, case[1], case[2])
    expect_gt(peer$b, 0)
    expect_equal(c(forth(ours$estimate), ours$std.error), c(peer$qbar, sqrt(peer$t)))
    expect_equal(c(ours$df, ours$fmi), c(peer$df, peer$fmi))
    expect_equal(forth(c(ours$conf.low, ours$conf.high)), peer$qbar + qt(c(0.05, 0.95), peer$df) * sqrt(peer$t))
    expect_equal(ours$p.value, 2 * pt(-abs(peer$qbar) / sqrt(peer$t), peer$df))
  }
  expect_equal(coef(fit, "efficacy")[["nde"]], 1 - coef(fit)[["nde"]])
  expect_equal(unname(confint(fit, scale = "efficacy")["nde", ]), 1 - rev(unname(confint(fit)["nde", ])))
  expect_output(print(summary(fit)), "3 imputations pooled")
  expect_equal(glance(fit)$n.imputations, 3)
  expect_error(nde_report(fit), "fit$imputations[[1]]", fixed = TRUE)
})

test_that("Holm's p-values are those of the pooled tests", {
  completed <- mice::complete(imputations(), "all")[1:2]
  table <- tidy(quick(completed, "a", c("z", "w"), "ill", each_mediator = TRUE))
  direct <- table[table$term == "nie" & table$scale == "ratio", ]
  expect_equal(direct$adj.p.value, p.adjust(direct$p.value, "holm"))
})

test_that("pooling invents no limit, and keeps a risk within its range", {
  table <- function(shift, high) {
    data.frame(
      term = c("proportion_mediated", "mean_11", "mean_10"), scale = c("ratio", "mean", "mean"), estimator = "tmle",
      estimate = c(-0.2 + shift, 0, 0.01 + shift), std.error = c(1, 0, 0.02), conf.low = c(-3, 0, 0.001),
      conf.high = c(high, 0.03, 0.1)
    )
  }
  pooled <- pool_estimates(list(table(0, 4), table(0.01, NA)), 100, 0.95, has_events = TRUE)
  expect_equal(pooled$estimate[1], -0.195)
  expect_equal(pooled$conf.high[1:2], c(NA, 0.03))
  expect_equal(pooled$conf.low[2:3], c(0, 0))
})

test_that("a warning is given once, with how many imputations raised it", {
  said <- function(...) notices("odd", c(...))
  pooled <- pool_notices(list(said('"x1" has 3.', '"x2" has 3.'), notices(), said('"x1" has 4.5.')))
  expect_equal(pooled$message, c('In 2 of 3 imputations: "x1" has 3.', 'In 1 of 3 imputations: "x2" has 3.'))
})

test_that("what cannot be pooled is refused", {
  rows <- study()
  expect_error(quick(list(rows), "a", "z", "y"), "at least two")
  expect_error(quick(list(rows, rows[-1, ]), "a", "z", "y"), "same rows")
  expect_error(quick(list(rows, rows), "a", "z", "y", report = tempfile()), "one data set")
})
