# Makes logbook.csv, a simulated logbook, and prints the values of lm that test_standardise.c holds.
# Usage, in this folder: Rscript logbook.R
set.seed(1)
n <- 90
date <- as.Date(sample(c("2003-10-01", "2003-11-01", "2004-11-01"), n, TRUE)) + sample(0:29, n, TRUE)
d <- data.frame(date, region = sample(c("north", "south"), n, TRUE),
                vessel = sample(c("A", "B", "C", "D"), n, TRUE, 4:1),
                area = sample(c("deep", "shoal"), n, TRUE, 2:1), effort = sample(3:12, n, TRUE),
                hp = sample(20:40, n, TRUE) * 10, net = sample(c("twin", "quad"), n, TRUE, 2:1),
                cloud = sample(0:8, n, TRUE))
d$catch_kg <- round(with(d, effort^0.9 * hp^0.4 * exp(0.2 * (vessel == "B") + rnorm(n, 0, 0.3))), 1)
d$catch_kg[1:3] <- 0
write.csv(d, "logbook.csv", row.names = FALSE, quote = FALSE)

d <- d[d$catch_kg > 0, ]
d$period <- paste(d$region, format(d$date, "%Y-%m"))
d$net <- relevel(factor(d$net), "twin")
fit <- lm(log(catch_kg) ~ 0 + period + vessel + area + log(effort) + log(hp) + net + cloud, d)
options(digits = 10)
print(coef(summary(fit))[-(1:6), 1:2])
print(c(sigma = sigma(fit), df = fit$df.residual, anova(fit)$`Sum Sq`[2:7]))

# With years that start in November, each of the three months is in a fishing year of its own.
X <- model.matrix(fit)
is_power <- grepl("vessel|hp|net", colnames(X))
cv <- function(x) sqrt(expm1(drop(x %*% vcov(fit) %*% x)))
for (period in sort(unique(d$period))) {
  region <- d$region == sub(" .*", "", period)
  first <- colMeans(X[d$period == min(d$period[region]), ])
  average <- colMeans(X[region, ])
  x <- c(colnames(X)[1:6] == paste0("period", period), average[-(1:6)])
  index <- exp(sum((x - (average - first) * is_power) * coef(fit)) + sigma(fit)^2 / 2 -
               average[["log(effort)"]])
  change <- (colMeans(X[d$period == period, ]) - first) * is_power
  cat(period, index, cv(x), exp(sum(change * coef(fit))), cv(change), "\n")
}
print(coef(summary(lm(log(catch_kg / effort) ~ format(date, "%Y") + months(date) + vessel, d))))
