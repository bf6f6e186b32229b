# Writes the reference values of IntervalsTest:  Rscript intervals.R > intervals.csv
library(boot)
library(sandwich)

# The generator of Park and Miller, which the test repeats, so that neither data nor replicates need storing.
state <- 1
uniform <- function(count) vapply(seq_len(count), function(i) (state <<- (16807 * state) %% 2147483647) / 2147483647, 0)

n <- 40
replicates <- 999
x <- -log(uniform(n))
y <- 1 + 2 * x - (0.5 + x) * log(uniform(n))
counts <- t(replicate(replicates, tabulate(floor(n * uniform(n)) + 1, n)))

statistic <- function(data, w) {
  b <- unname(lm.wfit(cbind(1, data$x), data$y, c(w))$coefficients)
  c(b, b[1] / b[2])
}
data <- data.frame(x, y)
result <- boot(data, statistic, R = replicates, stype = "w")
result$t <- t(apply(counts, 1, function(w) statistic(data, w)))

cat("# ", R.version.string, ", boot ", format(packageVersion("boot")), ", sandwich ", format(packageVersion("sandwich")),
    "; made by intervals.R\n", sep = "")
emit <- function(key, values) cat(key, ",", paste(sprintf("%.15g", values), collapse = ","), "\n", sep = "")
for (j in 1:3) {
  influence <- empinf(data = data, statistic = statistic, type = "inf", stype = "w", index = j, eps = 1e-5)
  for (level in c(0.95, 0.8)) {
    limits <- boot.ci(result, level, c("norm", "basic", "perc", "bca"), index = j, L = influence)
    key <- function(type) paste(type, j - 1, level)
    emit(key("normal"), limits$normal[2:3])
    emit(key("basic"), limits$basic[4:5])
    emit(key("percentile"), limits$percent[4:5])
    # boot.ci interpolates between these pairs of order statistics.
    ranks <- limits$bca[2:3]
    emit(key("bca"), sort(result$t[, j])[c(floor(ranks[1]), ceiling(ranks[1]), floor(ranks[2]), ceiling(ranks[2]))])
  }
}
model <- lm(y ~ x)
emit("covariance", vcovHC(model, type = "HC0"))
emit("clustered covariance", vcovCL(model, cluster = (seq_len(n) - 1) %% 7, type = "HC0", cadjust = FALSE))
