# Writes the data and the reference values of RegressionTest:  Rscript regression.R > regression.csv
library(sandwich)
suppressMessages(library(clubSandwich))
set.seed(1)
n <- 42
d <- data.frame(
  age = round(20 + 10 * rexp(n), 2), site = sample(1:3, n, TRUE), arm = rep(0:1, c(14, 28)),
  weight = sample(1:4, n, TRUE), subject = sample(1:15, n, TRUE))
d$y1 <- round(0.05 * d$age + rnorm(n) * (2 - d$arm), 3)
d$y2 <- round(1000 * (d$site == 2) + 500 * rt(n, 4), 1)

cat("# ", R.version.string, ", sandwich ", format(packageVersion("sandwich")), ", clubSandwich ",
    format(packageVersion("clubSandwich")), "; made by regression.R\n", sep = "")
emit <- function(key, values) cat(key, ",", paste(sprintf("%.15g", values), collapse = ","), "\n", sep = "")
for (column in names(d)) emit(column, d[[column]])
d$site <- factor(d$site)

effects <- function(key, coefficients, terms, weights, covariance) {
  for (name in coefficients) {
    models <- lapply(c("y1", "y2"), function(y) do.call(lm, list(reformulate(terms, y), d, weights = weights)))
    emit(paste(key, name, "estimates"), sapply(models, function(model) coef(model)[name]))
    emit(paste(key, name, "errors"), sapply(models, function(model) sqrt(as.matrix(covariance(model))[name, name])))
  }
}
all <- c("age", "site2", "site3", "arm")
hc2 <- function(model) vcovHC(model, "HC2")
effects("plain", all, "age + site + arm", NULL, hc2)
effects("weighted", all, "age + site + arm", d$weight, hc2)
effects("clustered", all, "age + site + arm", NULL, function(model) vcovCR(model, d$subject, "CR2"))
effects("product", c("age:site2", "age:site3"), "age * site", NULL, hc2)

y <- cbind(d$y1, d$y2)
maker <- function(terms) diag(n) - tcrossprod(qr.Q(qr(model.matrix(reformulate(terms), d))))
without <- maker("age + arm")
full <- maker("age + arm + site")
contrast <- without - full - full %*% (solve(full^2, diag(without - full)) * full)
emit("site statistic", sum(contrast * tcrossprod(y)))
emit("site share", 1 - sum((full %*% y)^2) / sum((without %*% y)^2))
emit("at 30 in site 2", colMeans(predict(lm(y ~ age + site + arm, d), transform(d, age = 30, site = factor(2, 1:3)))))

# For SmallSampleTest.
d$count <- rpois(n, d$age / 10)
emit("count", d$count)
models <- list(
  line = lm(y1 ~ age + arm, d), weighted = lm(y1 ~ age + arm, d, weights = weight),
  counts = glm(count ~ age + arm, poisson, d, offset = log(weight), control = list(epsilon = 1e-14)),
  shifted = lm(y1 ~ age + arm, d, offset = log(weight)), mean = lm(y1 ~ 1, d))
for (name in names(models)) {
  model <- models[[name]]
  emit(paste(name, "estimate"), coef(model))
  for (type in paste0("HC", 0:3)) emit(paste(name, type), sqrt(diag(vcovHC(model, type))))
}
for (name in c("line", "mean")) {
  for (k in 0:3) {
    type <- c("CR0", "CR1S", "CR2", "CR3")[k + 1]
    emit(paste0("clustered ", name, " HC", k), sqrt(diag(as.matrix(vcovCR(models[[name]], d$subject, type)))))
  }
}
