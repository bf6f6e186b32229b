# Writes the data and the reference values of LiftedRegressionTest:  Rscript interactions.R > interactions.csv
library(sandwich)
set.seed(1)
n <- 150
d <- data.frame(g = rep(1:3, c(60, 50, 40)), age = round(runif(n, 20, 60), 1), weight = sample(1:4, n, TRUE),
                subject = sample(1:30, n, TRUE))
d$x <- round(rnorm(n, d$g / 2 - 1, 0.5 + d$g / 3), 3)
d$y <- round(2 * (d$g == 2) + d$x * (1 + d$age / 50) + rt(n, 3) * d$g / 2, 3)
d$success <- rbinom(n, 1, plogis(0.8 * (d$g == 2) + 0.7 * d$x))

cat("# ", R.version.string, ", sandwich ", format(packageVersion("sandwich")), "; made by interactions.R\n", sep = "")
emit <- function(key, values) cat(key, ",", paste(sprintf("%.15g", values), collapse = ","), "\n", sep = "")
for (column in names(d)) emit(column, d[[column]])
d$g <- factor(d$g)

effects <- function(key, estimates, covariance) {
  for (name in c("g2", "g3", "age")) {
    entries <- c(name, paste0("x:", name))
    emit(paste(key, name, "estimates"), estimates[entries])
    emit(paste(key, name, "errors"), sqrt(diag(covariance))[entries])
  }
}
plain <- lm(y ~ x * (g + age), d)
effects("plain", coef(plain), vcovHC(plain, "HC2"))
weighted <- lm(y ~ x * (g + age), d, weights = weight)
effects("weighted", coef(weighted), vcovHC(weighted, "HC2"))
logistic <- glm(success ~ x * (g + age), binomial, d, control = list(epsilon = 1e-15, maxit = 50))
logistic <- update(logistic, start = coef(logistic))
effects("logistic", coef(logistic), vcovHC(logistic, "HC2"))

# Bell and McCaffrey's CR2, from its definition.
X <- model.matrix(plain)
bread <- solve(crossprod(X))
sums <- sapply(split(1:n, d$subject), function(rows) {
  own <- X[rows, , drop = FALSE]
  left <- eigen(diag(length(rows)) - own %*% bread %*% t(own), TRUE)
  t(own) %*% left$vectors %*% (t(left$vectors) %*% resid(plain)[rows] / sqrt(left$values))
})
effects("clustered", coef(plain), bread %*% tcrossprod(sums) %*% bread)

# Huber's regression at the scale 1 by reweighting. Only the rows within k have curvature, and so leverage.
k <- 1.345
beta <- coef(plain)
for (step in 1:2000) beta <- coef(lm.wfit(X, d$y, pmin(1, k / abs(drop(d$y - X %*% beta)))))
residuals <- drop(d$y - X %*% beta)
inside <- abs(residuals) < k
bread <- solve(crossprod(X[inside, ]))
leverages <- inside * rowSums((X %*% bread) * X)
effects("huber", beta, bread %*% crossprod(X * pmax(-k, pmin(k, residuals)) / sqrt(1 - leverages)) %*% bread)

line <- predict(plain, data.frame(x = 0:1, g = "2", age = 30))
emit("at 30 in 2", c(line[1], diff(line)))
emit("g share", 1 - deviance(plain) / deviance(lm(y ~ x * age, d)))
apart <- sapply(1:2, function(level) coef(lm(y ~ x, d[d$g == level, ])))
emit("1 minus 2", apart[, 1] - apart[, 2])
