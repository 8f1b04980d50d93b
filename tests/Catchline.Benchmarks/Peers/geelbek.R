# The projection of pipelines/geelbek.toml in base R, vectorised across replicates: the peer of the `projection` benchmark.
# Usage: Rscript geelbek.R REPLICATES harvest-rates.csv OUT.csv [shared]
# With "shared" the history is run once, as Catchline does; without, once for each strategy, as the thesis's tool does.
args <- commandArgs(TRUE)
n <- as.integer(args[1])
shared <- length(args) > 3
areas <- c("E", "SSW", "SE")
rates <- matrix(read.csv(args[2])$harvest_rate, 3, 3, byrow = TRUE)  # season by area

ages <- 0:12
m <- 0.38
steepness <- 0.85
b0 <- 3500
sigma <- 0.6
size <- function(time) 1124.011 * (1 - exp(-0.27 * (ages + time + 0.723)))
weight <- function(time) 8.42e-6 * size(time)^3.01
ogive <- function(length, l50, delta) plogis((length - l50) / delta)
spawning <- c(rep(0, 5), 0.5, rep(1, 7)) * weight(0)
to_se <- lapply(0:2, function(s) ogive(size(s / 3), 705.4, 44))
to_e <- ogive(size(2 / 3), 779.6, 19.5)

# Numbers are a matrix of ages by replicates for each area, so a vector by age recycles down every column.
move <- function(fish, season) switch(season,
  list(0 * fish[[1]], fish[[2]] + fish[[1]] * (1 - to_se[[1]] / 2), fish[[3]] + fish[[1]] * (to_se[[1]] / 2)),
  list(fish[[1]], fish[[2]] * (1 - to_se[[2]]), fish[[3]] + fish[[2]] * to_se[[2]]),
  list(fish[[3]] * to_e, fish[[2]] * (1 - to_se[[3]]), fish[[3]] * (1 - to_e) + fish[[2]] * to_se[[3]]))
older <- function(fish) lapply(fish, function(area) rbind(0, area[-length(ages), , drop = FALSE]))

unfished <- rep(list(matrix(0, length(ages), 1)), 3)
for (year in ages) {
  unfished[[1]][1, ] <- 1
  for (season in 1:3) unfished <- move(lapply(unfished, `*`, exp(-m / 3)), season)
  unfished <- older(unfished)
}
r0 <- b0 / sum(unfished[[1]] * spawning)

set.seed(1)
luck <- matrix(exp(rnorm(101 * n, -sigma^2 / 2, sigma)), n)
spread <- function(values) quantile(values, c(0.5, 0.025, 0.975), names = FALSE)

run <- function(fish, years, rates, limit) {
  gear <- lapply(1:3, function(s) ogive(size((s - 0.5) / 3), (limit + 0.757) / 1.06, 27.7))
  rows <- list()
  for (year in years) {
    depletion <- drop(crossprod(spawning * (1 - 0.6 * rates[1, 1] * gear[[1]]), fish[[1]])) / b0
    fish[[1]][1, ] <- r0 * luck[, year - 1949] * 4 * steepness * depletion / (1 - steepness + (5 * steepness - 1) * depletion)
    total <- 0
    local <- list()
    for (season in 1:3) {
      selected <- gear[[season]] * weight((season - 0.5) / 3) * exp(-m / 6)
      for (area in if (season == 1) 1:3 else 2:3) {
        pressure <- rates[season, area] * gear[[season]]
        sums <- crossprod(fish[[area]], cbind(1e6, selected * (1 - pressure / 2), selected * rates[season, area]))
        total <- total + sums[, 3]
        local[[length(local) + 1]] <- apply(sums, 2, spread)
        fish[[area]] <- fish[[area]] * ((1 - pressure) * exp(-m / 3))
      }
      fish <- move(fish, season)
    }
    fish <- older(fish)
    rows[[length(rows) + 1]] <- c(year, spread(depletion), spread(total), unlist(local))
  }
  list(fish = fish, rows = do.call(rbind, rows))
}

history <- function() {
  early <- run(lapply(unfished, function(area) matrix(r0 * area, length(ages), n)), 1950:1991, rates, 400)
  late <- run(early$fish, 1992:2019, rates, 600)
  list(fish = late$fish, rows = rbind(early$rows, late$rows))
}
closed <- function(season, area) replace(rates, cbind(season, match(area, areas)), 0)
strategies <- list(
  `status-quo` = list(rates, 600), moratorium = list(0 * rates, 600),
  `cut-10` = list(0.9 * rates, 600), `cut-20` = list(0.8 * rates, 600), `cut-50` = list(0.5 * rates, 600),
  `close-e` = list(closed(1, "E"), 600), `close-ssw` = list(closed(2, "SSW"), 600), `close-se` = list(closed(3, "SE"), 600),
  `limit-650` = list(rates, 650), `limit-700` = list(rates, 700), `limit-950` = list(rates, 950))

if (shared) past <- history()
results <- lapply(names(strategies), function(name) {
  if (!shared) past <- history()
  rows <- rbind(past$rows, run(past$fish, 2020:2050, strategies[[name]][[1]], strategies[[name]][[2]])$rows)
  data.frame(strategy = name, year = rows[, 1], depletion = rows[, 2], rows[, -(1:2)])
})
write.csv(do.call(rbind, results), args[3], row.names = FALSE, quote = FALSE)
