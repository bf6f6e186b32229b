# Writes the reference values of ExactEffectsTest:  Rscript shift3.R > shift3.json
library(sandwich)
model <- lm(y ~ x * g, read.csv("shift3.csv"))
entries <- c("gB", "x:gB")
numbers <- function(values) paste(sprintf("%.15g", values[entries]), collapse = ", ")
cat(sprintf('{"made by": "%s, sandwich %s", "estimates": [%s], "tValues": [%s]}\n', R.version.string,
            format(packageVersion("sandwich")), numbers(coef(model)),
            numbers(coef(model) / sqrt(diag(vcovHC(model, "HC2"))))))
