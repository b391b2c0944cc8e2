# Makes tags.csv: simulated recaptures, grown day by day with the growth of the eastern king prawn
# example (Lloyd-Jones et al. 2012) and an assumed growth_sd of 1 mm.
# Usage, in this folder: Rscript tags.R
set.seed(1)
n <- 120
sex <- sample(c("M", "F"), n, TRUE)
release_date <- as.Date("1990-01-01") + sample(0:364, n, TRUE)
recapture_date <- release_date + sample(5:400, n, TRUE)
release_latitude <- round(runif(n, -33, -23), 1)
recapture_latitude <- round(release_latitude + runif(n), 1)
release_length <- round(runif(n, 20, 38), 1)
recapture_length <- sapply(seq_len(n), function(i) {
  truth <- if (sex[i] == "M") c(46.7, 1.43, -0.0236, 1.217, 1.307) else c(61.1, 1.46, -0.0556, 0.7695, 1.435)
  k <- truth[2] + truth[3] * (-(release_latitude[i] + recapture_latitude[i]) / 2 - 25)
  length <- release_length[i]
  for (day in seq(as.numeric(release_date[i]) + 1, as.numeric(recapture_date[i]))) {
    rate <- max(0, k + truth[4] * cos(2 * pi * (day / 365.2425 - (truth[5] - 0.5) / 12)))
    length <- length + (truth[1] - length) * -expm1(-rate / 365.2425) + rnorm(1, 0, sqrt(12 / 365.2425))
  }
  round(length, 1)
})
write.csv(data.frame(sex, release_date, recapture_date, release_length, recapture_length,
                     release_latitude, recapture_latitude), "tags.csv", row.names = FALSE, quote = FALSE)
