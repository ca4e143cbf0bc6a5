# Writes the files in data/. Run it from the repository root, and only to change the cases.
# nolint start: object_name_linter. The columns have the manual's capital letters.
set.seed(20)
draw <- function(p) rbinom(length(p), 1, p)
save_data <- function(x, name) {
  write.csv(round(x, 4), file.path("tests/reference/second/data", name), row.names = FALSE, na = "")
}
people <- function(n) {
  x <- data.frame(W1 = runif(n, -1.7, 1.7), W2 = rbinom(n, 1, 0.5), fold = rep_len(1:2, n))
  x$A <- draw(plogis(0.5 * x$W1 - 0.3 * x$W2))
  x
}
noise <- function(n) qnorm(runif(n, 0.005, 0.995))

# One cohort with several mediators, outcomes and designs.
n <- 500
x <- within(people(n), {
  fold3 <- rep_len(1:3, n)
  G <- sample(1:3, n, TRUE)
  L <- 0.5 * A + 0.3 * W1 + noise(n)
  Z <- 0.6 * A + 0.3 * W1 + 0.3 * L + noise(n)
  Z2 <- 0.3 * A + 0.4 * Z + noise(n)
  far <- 2 * A + 0.3 * W1 + noise(n)
  level <- findInterval(Z + noise(n), c(-0.3, 1))
  floored <- pmax(0, Z + 0.3)
  marker <- A * floored
  dose <- 0.5 * W1 + 0.3 * Z + noise(n)
  Y <- 2 + A + 0.6 * Z + 0.3 * Z2 + 0.4 * L + 0.5 * W1 + 0.3 * dose + noise(n)
  curved <- A + (far - 2)^2 + 0.5 * noise(n)
  bent <- A + 3 * (far < 0.8) * A + 0.2 * L
  B <- draw(plogis(-0.3 - 0.6 * A - 0.5 * Z + 0.5 * W1 + 0.3 * L))
  rare <- draw(plogis(-2.2 - 1.6 * A + 0.3 * W1))
  common <- 1 - rare
  none <- B * A
  only <- pmax(B, 1 - A)
  spared <- B * (1 - A)
  single <- spared + A * (cumsum(A * (far > 3)) == 1 & far > 3)
  all_but_one <- 1 - single
  uneven <- (Y - 2 - A - 0.9 * Z - 0.6 * W1) * (2 - 1.9 * A)
  crossed <- ifelse(A == 0, W1 + 0.2 * L > 0, dose - 0.7 * W1 > 0)
  p <- ifelse(B == 1, 1, ifelse(W2 == 1, 0.6, 0.4))
  R <- draw(p)
  seen <- draw(plogis(1.5 + 0.5 * W1 - 0.4 * A))
  weight <- runif(n, 0.5, 2) * (1 + W2)
  village <- sample(1:9, n, TRUE, c(30, 5, 4, 3, 3, 2, 2, 2, 2))
  village_fold <- 1 + (village > 1)
  clinic <- 4 * A + sample(1:4, n, TRUE, c(5, 3, 2, 2))
  clinic_fold <- 1 + clinic %% 2
  unit <- sample(1:13, n, TRUE)
  stratum <- (unit + 2) %/% 3
  unit_fold <- 1 + unit %% 2
  ward <- ifelse(A == 1, 20 + pmin(village, 3), unit)
  ward_stratum <- 1 + (A == 0 & unit > 6)
  practice <- ifelse(A == 1, 20 + (village > 2), unit)
  practice_fold <- 1 + practice %% 2
  ward_fold <- 1 + ward %% 2
})
save_data(x, "cohort.csv")

# Follow-up times, some of them tied.
n <- 400
x <- within(people(n), {
  Z <- 0.6 * A + 0.3 * W1 + noise(n)
  weight <- runif(n, 0.5, 2)
})
event <- rexp(n, 0.7 * exp(-0.4 * x$A - 0.4 * x$Z + 0.3 * x$W1))
rival <- rexp(n, 0.3 * exp(0.2 * x$Z))
leaves <- pmin(rexp(n, 0.4 * exp(0.4 * x$W1)), 1.5)
x <- within(x, {
  time <- ceiling(200 * pmin(event, rival, leaves)) / 200
  status <- ifelse(leaves < pmin(event, rival), 0, ifelse(event < rival, 1, 2))
  Y <- as.numeric(status == 1)
  any_event <- as.numeric(status > 0)
  month <- ceiling(8 * time) / 8
  entry <- draw(rep(0.5, n)) * runif(n, 0, 0.5)
  p <- ifelse(Y == 1, 1, 0.6)
  R <- draw(p)
})
save_data(x[names(x) != "entry"], "times.csv")
save_data(x[x$entry < x$time, ], "entries.csv")

# A case-cohort sample with three splits, and three imputed copies of a smaller sample.
n <- 300
x <- within(people(n), {
  Z <- 0.8 * A + 0.3 * W1 + noise(n)
  Y <- draw(plogis(-0.4 - 0.7 * A - 0.5 * Z + 0.5 * W1))
  R <- draw(ifelse(Y == 1, 1, 0.5))
})
invisible(replicate(3, sample(x$fold))) # Keeps the later draws as they are stored.
# R cannot draw Nde's own splits at its default seed, so the stored ones are kept.
splits <- read.csv("tests/reference/second/data/repeats.csv")[paste0("fold", 1:3)]
save_data(cbind(transform(x, Z = ifelse(R == 1, Z, NA), fold = NULL), splits), "repeats.csv")
x <- transform(x[1:200, ], R = NULL, unit = rep_len(1:20, 200))
copies <- lapply(1:3, function(copy) transform(x, copy = copy, Z = replace(Z, 1:50, 0.8 * A[1:50] + noise(50))))
save_data(do.call(rbind, copies), "imputed.csv")
# nolint end
