# Fits trawl.cpp to the files of TrawlFishery: the peer of the `assessment` benchmark.
# Usage: Rscript trawl.R FOLDER [compile]. It writes FOLDER/peer.csv, with the seconds from the data in memory to the standard errors.
args <- commandArgs(TRUE)
library(TMB)
setwd(args[1])
if (length(args) > 1) {
  compile("trawl.cpp", flags = "-O2", framework = "TMBad")
  quit()
}
dyn.load(dynlib("trawl"))
catches <- read.csv("catch.csv")
indices <- read.csv("indices.csv")
measured <- subset(read.csv("lengths.csv"), gear != "survey")

edges <- seq(0, 1140, 20)
lengths <- edges + 10
shares <- function(time) t(sapply(0:14, function(age) diff(plnorm(c(edges, Inf), log(800 * (1 - exp(-0.2 * (age + time + 0.5)))), 0.1))))
weights <- 1e-5 * lengths^3
bin <- function(length) pmin(pmax(length, 210), 790)
data <- list(
  catches = unclass(xtabs(catch ~ year + factor(fleet, c("trawl", "line")), catches)), shares = shares(0.5), lengths = lengths, weights = weights,
  spawning = c(0, (shares(0) %*% plogis((lengths - 400) / 30) * shares(0) %*% weights)[-1]),
  surveyed = drop(shares(0) %*% (plogis((lengths - 200) / 25) * weights)), sampled = sort(unique(indices$year)) - min(catches$year),
  cpue = indices$index[indices$series == "trawl"], survey = indices$index[indices$series == "survey"],
  counts = unclass(xtabs(count ~ year + factor(bin(length), seq(210, 790, 20)) + factor(gear, c("trawl", "line")), measured)), bins = (bin(lengths) - 210) / 20)
start <- list(log_b0 = log(30000), log_l50 = log(c(280, 450)), log_delta = log(c(40, 40)), slope = 1, extra = 1, deviations = rep(0, nrow(data$catches)))

fit <- function() {
  began <- Sys.time()
  model <- MakeADFun(data, start, DLL = "trawl", silent = TRUE)
  best <- suppressWarnings(nlminb(model$par, model$fn, model$gr, lower = ifelse(names(model$par) == "extra", 0, -Inf), control = list(iter.max = 1000, eval.max = 2000)))
  report <- summary(sdreport(model, best$par), "report")
  c(seconds = as.numeric(Sys.time() - began), nll = best$objective, b0 = report[1, 1], b0_se = report[1, 2], depletion = report[nrow(report), 1], depletion_se = report[nrow(report), 2])
}
fits <- replicate(as.integer(Sys.getenv("FITS", "1")), fit())
write.csv(t(apply(fits, 1, median)), "peer.csv", row.names = FALSE, quote = FALSE)
