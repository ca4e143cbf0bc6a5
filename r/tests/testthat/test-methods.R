rows <- study()

test_that("the methods agree with one another", {
  fit <- quick(rows, "a", "z", "ill", "w", estimators = c("tmle", "one-step"))
  table <- tidy(fit, conf.int = TRUE)
  direct <- table[table$term == "nde" & table$scale == "ratio" & table$estimator == "tmle", ]
  expect_equal(coef(fit)[["nde"]], direct$estimate)
  expect_equal(confint(fit)["nde", ], c(`2.5 %` = direct$conf.low, `97.5 %` = direct$conf.high))
  expect_equal(coef(fit, "efficacy", "one-step")[["nde"]], 1 - coef(fit, "ratio", "one-step")[["nde"]])
  expect_equal(unlist(glance(fit)[1:4], use.names = FALSE), c(300, sum(rows$a), sum(1 - rows$a), sum(rows$ill)))
  expect_output(print(fit), paste0("nde \\(direct\\) +ratio +", sprintf("%.2f", direct$estimate)))
  expect_output(print(summary(fit)), "one-step.*mean_00.*E-value")
  expect_error(confint(fit, level = 0.9), "`level = 0.9`")
  expect_error(tidy(fit, conf.level = 0.9), "`level = 0.9`")
  expect_error(coef(fit, "odds"), '"ratio"')
})

test_that("influence values belong to the frame's rows, and give the standard error", {
  rows$w[2] <- NA
  fit <- quick(rows, "a", "z", "y", "w", missing = "drop", plain = TRUE)
  values <- influence(fit)
  expect_equal(values$row, seq_len(300)[-2])
  expect_equal(sd(values$tmle.nde.difference) / sqrt(nobs(fit)), tidy(fit)$std.error[1], tolerance = 0.005)
  expect_equal(fit$diagnostics$influential_rows$row[1], values$row[which.max(abs(values$tmle.nde.difference))])
  expect_error(influence(quick(rows, "a", "z", "y", influence = FALSE)), "`influence = TRUE`")
})

test_that("several mediators and controlled effects have rows of their own", {
  fit <- quick(rows, "a", c("z", "w"), "y", each_mediator = TRUE)
  expect_true(all(c("nde (mediator = z)", "nde (mediator = w)") %in% names(coef(fit))))
  expect_equal(glance(fit)$nobs, 300)
  expect_output(print(summary(fit)), "Holm")
  expect_error(influence(fit), "each_mediator")
  controlled <- quick(transform(rows, g = factor(g)), "a", "g", "y", cde = c("p", "q"))
  expect_true("cde (mediator.value = q)" %in% names(coef(controlled)))
})

test_that("a plot has every term, on a log axis for ratios, also when a limit is absent", {
  fit <- quick(rows, "a", "z", "ill", "w")
  fit$estimates$conf.high[fit$estimates$term == "nde"] <- NA
  expect_output(print(fit), "to no limit")
  path <- tempfile(fileext = ".pdf")
  pdf(path, compress = FALSE, useKerning = FALSE)
  expect_silent(plot(fit, main = "A title"))
  expect_true(par("xlog"))
  for (scale in c("difference", "efficacy", "mean")) expect_silent(plot(fit, scale))
  expect_false(par("xlog"))
  dev.off()
  for (label in c("direct", "indirect", "total", "mean_10", "A title")) {
    expect_match(readLines(path, warn = FALSE), label, all = FALSE, useBytes = TRUE)
  }
})

test_that("a saved result still opens its report", {
  path <- tempfile()
  saveRDS(quick(rows, "a", "z", "y"), path)
  opened <- NULL
  old <- options(browser = function(url) opened <<- url)
  on.exit(options(old))
  nde_report(readRDS(path), browse = TRUE)
  expect_match(read_text(opened), "<svg.*</html>")
  expect_error(nde_report(readRDS(path), file.path(path, "absent", "report.html")), "cannot be written")
})
