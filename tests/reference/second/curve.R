# The controlled curve (formulas-estimands.md).

weighted_quantiles <- function(z, weight, p) {
  sorted <- order(z)
  share <- cumsum(weight[sorted]) / sum(weight)
  vapply(p, function(one) z[sorted][which(share >= one - 1e-12)[1]], 0)
}

knot_shares <- function(information) {
  if (information >= 400) return(c(0.05, 0.275, 0.5, 0.725, 0.95))
  if (information >= 80) return(c(0.05, 0.35, 0.65, 0.95))
  if (information >= 25) c(0.1, 0.5, 0.9) else c(0.1, 0.9)
}

# Each has a column for each knot, which is 1 at that knot and 0 at the others.
tents <- function(knots, z) apply(diag(length(knots)), 2, function(unit) approx(knots, unit, z, rule = 2)$y)
spline_basis <- function(knots, z) {
  matrix(apply(diag(length(knots)), 2, function(unit) splinefun(knots, unit, "natural")(z)), length(z))
}

# The weight of each grid point in the cubic through the four that are nearest to z.
cubic_weights <- function(z, grid) {
  near <- clamp(findInterval(z, grid) - 1, 1, length(grid) - 3) + 0:3
  lagrange <- function(i) prod((z - grid[setdiff(near, i)]) / (grid[i] - grid[setdiff(near, i)]))
  replace(numeric(length(grid)), near, vapply(near, lagrange, 0))
}

curve_ratio <- function(x, a, above, omega, weight, kept, middle, tent) {
  f <- regress(x, x$z[, 1], x$w, mediator_weight(x) * above, FALSE)(x$w) - middle
  m <- x$m[[a + 1]]$at(x$w, a)
  own <- cbind(kept - middle, (kept - middle)^2, tent[, -1])
  averaged <- matrix(apply(own, 2, average, weight), x$n, ncol(own), byrow = TRUE)
  learn_ratio(x, function(pick, start) {
    features <- function(of_z) cbind(of_z, pick(f), pick(f)^2, pick(f) * of_z[, 1], pick(m), pick(m) * of_z[, 1])
    balance(start * pick(omega), features(own), start, features(averaged))
  })
}

add_curve <- function(x, a, values) {
  z <- x$z[, 1]
  lowest <- floor_of(x, a)
  if (lowest %in% values) add_chain(x, controlled_name(a, lowest), mean_at_value(x, a, lowest))
  above <- x$a == a & z > lowest
  rows <- above & x$iota > 0
  weight <- x$s * x$rho * rows
  q <- function(p) weighted_quantiles(z[rows], weight[rows], p)
  knots <- unique(q(knot_shares(if (x$binary) min(sum(x$y[rows]), sum(1 - x$y[rows])) else sum(rows) / 4)))
  tent <- tents(knots, z)
  grid <- seq(q(0.002), q(0.998), length.out = 12)
  kept <- clamp(z, grid[1], grid[12])
  k <- (x$a == a) / (x$g[[a + 1]] * (if (is.finite(lowest)) chance_in_arm(x, above, a) else 1))
  ratio <- curve_ratio(x, a, above, k * above, weight, kept, q(0.5), tent)
  on_grid <- lapply(grid, function(value) x$outcome$q(a, rep(value, x$n)))
  cubics <- vapply(kept[rows], cubic_weights, grid, grid)
  means <- paste("knot", a, seq_along(knots))
  for (j in seq_along(knots)) {
    share <- (weight * tent[, j])[rows] / sum(weight * tent[, j])
    passes <- Reduce(`+`, Map(`*`, on_grid, cubics %*% share))
    u <- above * tent[, j] / average(tent[, j], weight)
    step <- first_step(x, x$outcome, x$outcome$q(a), k, u, passes = passes, arm = a, ratio = ratio)
    add_chain(x, means[j], chain(x, list(step)))
  }
  points <- q((1:200 - 0.5) / 200)
  curve <- list(
    means = means, sizes = colSums(weight * tent), basis = spline_basis(knots, points),
    averaging = t(prop.table(tents(knots, points), 2))
  )
  for (value in setdiff(values, lowest)) {
    x$points[[controlled_name(a, value)]] <- c(curve, list(at = spline_basis(knots, value)))
  }
}

# The curve at a point, from the knots' means psi.
curve_value <- function(x, point, psi) {
  if (!x$binary) return(drop(point$at %*% solve(point$averaging %*% point$basis, psi)))
  r <- (point$sizes * clamp(psi, 0, 1) + 0.25) / (point$sizes + 0.5)
  weight <- point$sizes * r * (1 - r)
  penalty <- crossprod(diff(diag(length(r)))) / 25
  heights <- qlogis(r)
  for (iteration in 1:200) { # Gauss and Newton's method.
    risk <- plogis(drop(point$basis %*% heights))
    fitted <- drop(point$averaging %*% risk)
    jacobian <- point$averaging %*% (risk * (1 - risk) * point$basis) / (fitted * (1 - fitted))
    gradient <- crossprod(jacobian, weight * (qlogis(r) - qlogis(fitted))) - penalty %*% heights
    change <- solve(crossprod(jacobian, weight * jacobian) + penalty, gradient)
    heights <- heights + change
    if (max(abs(change)) < 1e-13) break
  }
  plogis(drop(point$at %*% heights))
}

# The slopes are numerical, because the weights of the criterion depend on psi too.
curve_point <- function(x, point, psi) {
  slopes <- apply(diag(1e-5, length(psi)), 2, function(nudge) {
    (curve_value(x, point, psi + nudge) - curve_value(x, point, psi - nudge)) / 2e-5
  })
  list(value = curve_value(x, point, psi), slopes = setNames(slopes, point$means))
}
