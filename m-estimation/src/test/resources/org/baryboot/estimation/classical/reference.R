# Writes data.csv and reference.csv, in this folder: Rscript reference.R
library(sandwich)
set.seed(1)
n <- 120
d <- data.frame(
  dose = round(rnorm(n), 3), year = sample(1990:2020, n, TRUE), tiny = signif(rexp(n) * 1e-9, 4),
  soil = sample(c("clay", "Loam", "sand"), n, TRUE), weight = sample(1:4, n, TRUE))
eta <- with(d, 0.3 + 0.8 * dose + 0.02 * (year - 2005) + 2e8 * tiny - 0.5 * (soil == "sand"))
d$yield <- round(eta + rt(n, 3) * (1 + abs(d$dose)), 3)
d$cured <- ifelse(runif(n) < plogis(eta), "yes", "no")
d$count <- rpois(n, exp(eta))
write.csv(d, "data.csv", row.names = FALSE, quote = FALSE)
d <- read.csv("data.csv")
d$soil <- factor(d$soil, c("clay", "Loam", "sand"))

versions <- sapply(c("sandwich", "MASS", "quantreg"), function(name) paste(name, packageVersion(name)))
lines <- c(paste("#", R.version.string, "with", toString(versions)), "case,entry,estimate,error")
add <- function(case, estimate, error = NaN) {
  lines <<- c(lines, sprintf("%s,%s,%.15g,%.15g", case, names(estimate), estimate, error))
}
model <- function(case, fit) add(case, coef(fit), sqrt(diag(sandwich(fit))))
# glm keeps the weights of its last iteration but one, so it is restarted at its own answer.
settled <- function(formula, family, w) {
  environment(formula) <- environment()
  fit <- glm(formula, family, d, weights = w, control = list(epsilon = 1e-14))
  glm(formula, family, d, weights = w, start = coef(fit))
}
for (suffix in c("", " weighted")) {
  w <- if (suffix == "") rep(1, n) else d$weight
  model(paste0("least-squares", suffix), lm(yield ~ dose + year + tiny + soil, d, weights = w))
  model(paste0("logistic", suffix), settled(cured == "yes" ~ dose + year + tiny + soil, binomial, w))
  model(paste0("poisson-regression", suffix), settled(count ~ dose + year + tiny + soil, poisson, w))
}
model("no intercept", lm(yield ~ 0 + dose + year + tiny + soil, d))
model("huber-regression", MASS::rlm(yield ~ dose + year + tiny + soil, d, acc = 1e-13, maxit = 1000))

x <- as.matrix(d[c("dose", "yield", "count")])
add("mean", colMeans(x), apply(x, 2, function(v) sqrt(sandwich(lm(v ~ 1)))))
add("quantile", apply(x, 2, quantile, 0.25, type = 2, names = FALSE))
add("quantile weighted", apply(x, 2, function(v) quantile(rep(v, d$weight), 0.25, type = 2, names = FALSE)))
location <- apply(x, 2, function(v) MASS::huber(v, k = 1.345, tol = 1e-13)$mu)
add("huber", location, sapply(colnames(x), function(j) {
  r <- (x[, j] - location[j]) / mad(x[, j])
  mad(x[, j]) * sqrt(sum(pmin(abs(r), 1.345)^2)) / sum(abs(r) <= 1.345)
}))
# Base R has no geometric median, so this is Weiszfeld's iteration and the sandwich written out.
centre <- colMeans(x)
for (step in 1:2000) {
  gaps <- sweep(x, 2, centre)
  r <- sqrt(rowSums(gaps^2))
  centre <- colSums(x / r) / sum(1 / r)
}
inverse <- solve(sum(1 / r) * diag(3) - crossprod(gaps / r^1.5))
add("geometric-median", centre, sqrt(diag(inverse %*% crossprod(gaps / r) %*% inverse)))
for (suffix in c("", " weighted")) {
  w <- if (suffix == "") rep(1, n) else d$weight
  # rq takes so small a column for zero.
  fit <- quantreg::rq(yield ~ dose + year + I(tiny * 1e9) + soil, 0.3137, d, weights = w)
  add(paste0("quantile-regression", suffix), setNames(coef(fit) * c(1, 1, 1, 1e9, 1, 1), names(coef(lm(yield ~ dose + year + tiny + soil, d)))))
  # Two-stage least squares is the second stage's sandwich with the structural residuals.
  fitted <- fitted(lm(count ~ dose + tiny + year + soil, d, weights = w))
  second <- lm(yield ~ count + year, transform(d, count = fitted), weights = w)
  second$residuals <- c(d$yield - model.matrix(~ count + year, d) %*% coef(second))
  model(paste0("instrumental-variables", suffix), second)
}
writeLines(lines, "reference.csv")
