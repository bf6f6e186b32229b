# Writes terms.csv: Rscript terms.R
library(splines)
library(sandwich)
set.seed(1)
n <- 60
d <- data.frame(x = round(rexp(n) + 0.1, 3), z = round(rnorm(n), 3), g = rep(0:3, length.out = n))
d$y <- round(log(d$x) + 0.5 * d$z + 0.4 * (d$g == 2) + rnorm(n) * (1 + d$g / 3), 3)
d$f <- factor(c("a", "b", "c", "d-1")[d$g + 1])

# The estimate and the HC2 t value of one combination of the coefficients.
combination <- function(fit, weights) {
  estimate <- sum(weights * coef(fit))
  c(estimate, estimate / sqrt(drop(weights %*% vcovHC(fit, "HC2") %*% weights)))
}
coefficient <- function(fit, name) combination(fit, as.numeric(names(coef(fit)) == name))
share <- function(without, with) 1 - deviance(with) / deviance(without)

full <- lm(y ~ log(x) + z + f, d)
curved <- lm(y ~ ns(x, df = 4) + z, d)
at <- data.frame(x = c(0.05, 0.5, 2, 9), z = 1)
basis <- function(x) cbind(1, predict(ns(d$x, df = 4), x), 1)
rows <- list(
  x = d$x, z = d$z, g = d$g, y = d$y,
  log = coefficient(full, "log(x)"),
  reference = coefficient(lm(y ~ log(x) + z + relevel(f, "c"), d), 'relevel(f, "c")b'),
  difference = combination(full, c(0, 0, 0, 0, 1, -1)),
  thirds = combination(full, c(0, 0, 0, -1 / 3, 1, -1 / 3)),
  contrastShare = share(lm(y ~ log(x) + z + factor(pmin(g, 2)), d), full),
  jointShare = share(lm(y ~ log(x), d), full),
  product = coefficient(lm(y ~ log(x) * z, d), "log(x):z"),
  besideSpline = coefficient(curved, "z"),
  splineShare = share(lm(y ~ z, d), curved),
  splineStep = combination(curved, drop(basis(quantile(d$x, 0.75)) - basis(median(d$x)))),
  splineMeans = predict(curved, at)
)
lines <- sapply(names(rows), function(key) paste(c(key, sprintf("%.12g", rows[[key]])), collapse = ","))
writeLines(c(paste0(R.version.string, "; sandwich ", packageVersion("sandwich")), lines), "terms.csv")
