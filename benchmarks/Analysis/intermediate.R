# Prints the estimate, standard error and CPU seconds of medoutcon's one-step
# direct effect and then its indirect one, or nothing if it is not installed.
if (!requireNamespace("medoutcon", quietly = TRUE)) quit()
cohort <- read.csv(commandArgs(trailingOnly = TRUE)[1])
glm_learner <- sl3::Lrnr_glm_fast$new()
set.seed(1)
for (effect in c("direct", "indirect")) {
  times <- system.time(fit <- suppressWarnings(medoutcon::medoutcon(
    W = cohort[c("W1", "W2")], A = cohort$A, Z = cohort$L, M = cohort["Z"],
    Y = cohort$Y, effect = effect, estimator = "onestep",
    u_learners = glm_learner, v_learners = glm_learner
  )))
  seconds <- times[["user.self"]] + times[["sys.self"]]
  cat(fit$theta, sqrt(fit$var), seconds, "\n")
}
