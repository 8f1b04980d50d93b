# Simulates trips.csv and fish.csv, and writes R's answers for the stages of reference.toml to answers.csv.
# Run it in this folder, with mgcv and MASS installed. The tests read the three files and do not need R.
suppressMessages(library(mgcv)); set.seed(1)
n <- 1500; skill <- rnorm(40, 0, 0.35); cell <- matrix(rnorm(18, 0, 0.25), 6)
d <- data.frame(year = sample(2011:2016, n, TRUE), month = sample(12, n, TRUE), area = sample(c("A", "B", "C"), n, TRUE, c(3, 2, 1)),
  vessel = sprintf("V%02d", sample(40, n, TRUE)), depth = round(runif(n, 20, 200)), lat = round(runif(n, -35, -33), 2),
  lon = round(runif(n, 18, 21), 2), effort = sample(2:9, n, TRUE))
a <- match(d$area, c("A", "B", "C"))
mu <- with(d, effort * exp(-0.12 * (year - 2011) + 0.3 * a + cell[cbind(year - 2010, a)] + 0.4 * sin(pi * month / 6) +
  skill[as.integer(substring(vessel, 2))] - ((depth - 60 - 25 * a) / 90)^2 + 0.4 * sin(2 * lon) * (lat + 34)))
d$weight <- round(rTweedie(mu, 1.5, 2), 2); d$number <- rnbinom(n, mu = mu, size = 2); d$positive <- round(rgamma(n, 3, 3 / mu), 3) + 0.001
write.csv(d, "trips.csv", row.names = FALSE, quote = FALSE)
m <- 240; f <- data.frame(age = sample(1:12, m, TRUE, 0.8^(1:12)), sex = sample(c("F", "M"), m, TRUE), area = sample(c("A", "B", "C", "D"), m, TRUE))
f$length <- round(ifelse(f$sex == "F", 520, 470) * (1 - exp(-0.25 * (f$age + 0.6))) * exp(rnorm(m, 0, 0.07)) + 12 * (f$area == "D"))
f$weight <- round(1e-5 * f$length^3.05 * exp(rnorm(m, 0.03 * (f$sex == "F"), 0.1)), 1); f$mature <- rbinom(m, 1, plogis((f$length - 280) / 25))
write.csv(f, "fish.csv", row.names = FALSE, quote = FALSE)

out <- NULL
put <- function(table, row, column, value, tolerance) out <<- rbind(out, data.frame(table, row, column, value = signif(unname(value), 10), tolerance))
est <- function(stage, name, value, column = "value", group = "all", tolerance = 1e-5) put(paste0(stage, "/estimates"), paste0("group=", group, " name=", name), column, value, tolerance)

d[c("year", "area", "vessel")] <- lapply(d[c("year", "area", "vessel")], factor); years <- levels(d$year); knots <- list(month = c(0.5, 12.5))
# The index of one or two models, summed over areas, with standard errors by the delta method.
index <- function(stage, models, areas = c(A = 1), tolerance = 0.002, se_tolerance = 0.01) {
  new <- expand.grid(year = years, area = names(areas), month = median(d$month), depth = median(d$depth), lat = median(d$lat), lon = median(d$lon), effort = median(d$effort), vessel = "V01")
  w <- areas[as.character(new$area)] / sum(areas); X <- lapply(models, predict, new, type = "lpmatrix", exclude = "s(vessel)")
  means <- lapply(models, function(k) { p <- as.vector(predict(k, new, type = "response", exclude = "s(vessel)")); if (k$family$family == "gaussian") exp(p + k$sig2 / 2) else p })
  e <- w * Reduce(`*`, means); i <- as.vector(rowsum(e, new$year)); v <- cv <- 0
  for (k in seq_along(models)) {
    g <- rowsum(X[[k]] * e * (if (models[[k]]$family$family == "binomial") 1 - means[[k]] else 1), new$year) / i; h <- sweep(g, 2, colMeans(g))
    v <- v + rowSums(g %*% models[[k]]$Vp * g); cv <- cv + rowSums(h %*% models[[k]]$Vp * h)
  }
  t <- paste0(stage, "/index"); r <- paste0("year=", years)
  put(t, r, "index", i, tolerance); put(t, r, "relative", i / mean(i), tolerance); put(t, r, "se", i * sqrt(v), se_tolerance); put(t, r, "cv", sqrt(cv), se_tolerance)
}
fit <- function(formula, family, data = d) bam(formula, family = family, data = data, knots = knots, method = "fREML")
base <- ~ year + area + s(month, bs = "cc", k = 8) + s(depth, bs = "cr", k = 6) + s(vessel, bs = "re") + offset(log(effort))
q <- fit(update(base, weight ~ .), quasipoisson()); index("quasipoisson", list(q))
est("quasipoisson", c("dispersion", "edf"), c(q$sig2, sum(q$edf)), tolerance = 0.002)
put("quasipoisson/terms", "term=s(vessel)", "sd", sqrt(q$sig2 / q$sp[3]), 0.002)
index("poisson", list(fit(update(base, number ~ .), poisson())))
index("gamma", list(fit(update(base, positive ~ .), Gamma("log"))))
index("lognormal", list(fit(update(base, log(positive) ~ .), gaussian())))
k <- fit(update(base, number ~ .), nb()); index("negative-binomial", list(k), tolerance = 0.01, se_tolerance = 0.03)
est("negative-binomial", "theta", MASS::theta.ml(d$number, fitted(k), limit = 50), tolerance = 0.01)
k <- fit(update(base, weight ~ .), tw()); index("tweedie", list(k), tolerance = 0.01, se_tolerance = 0.03)
best <- optim(c(1.5, 2), function(x) -sum(ldTweedie(d$weight, fitted(k), p = x[1], phi = x[2])[, 1]))$par
est("tweedie", c("power", "dispersion"), best, tolerance = 0.003)
index("delta-gamma", list(fit(weight > 0 ~ year + s(depth, bs = "cr", k = 6) + log(effort), binomial()), fit(update(base, weight ~ .), Gamma("log"), d[d$weight > 0, ])))
index("by", list(fit(weight ~ year + area + s(depth, by = area, bs = "cr", k = 5), quasipoisson())))
index("position", list(fit(weight ~ year + te(lon, lat, k = c(5, 4)) + s(vessel, bs = "re"), quasipoisson())))
index("interaction", list(fit(weight ~ year * area + area:log(effort), quasipoisson())), c(A = 1, B = 2, C = 5))
index("year-by-area", list(fit(weight ~ year + area + s(year, area, bs = "re") + s(vessel, bs = "re"), quasipoisson())), c(A = 1, B = 2, C = 5))
index("random-area", list(fit(weight ~ year + s(area, bs = "re") + s(year, area, bs = "re"), quasipoisson())), c(A = 1, B = 2, C = 5))
k <- fit(weight ~ year + s(vessel, bs = "re"), quasipoisson()); put("one-vessel/index", paste0("year=", years), "index", predict(k, data.frame(year = years, vessel = "V01"), type = "response"), 0.002)
g <- glm(weight ~ year + area + log(depth) + offset(log(effort)), quasipoisson(), d, control = list(epsilon = 1e-12)); t <- anova(g, test = "F")[-1, ]; r <- paste0("term=", rownames(t))
put("glm/terms", r, "deviance", t$Deviance, 1e-5); put("glm/terms", r, "edf", t$Df, 1e-9); put("glm/terms", r, "f", t$F, 1e-4); put("glm/terms", r, "p", t$`Pr(>F)`, 0.01)
est("glm", "deviance_explained", 100 * (1 - g$deviance / g$null.deviance))
p <- predict(g, type = "terms"); put("glm/influence", paste0("term=area year=", years), "influence", exp(tapply(p[, "area"], d$year, mean) - mean(p[, "area"])), 1e-6)

curve <- function(stage, formula, start, data = f, group = "all") {
  k <- nls(formula, data, start, control = list(tol = 1e-7)); s <- coef(summary(k))
  est(stage, rownames(s), s[, 1], group = group); est(stage, rownames(s), s[, 2], "se", group, 1e-4); est(stage, "sigma", sigma(k), group = group); deviance(k)
}
free <- length ~ linf * (1 - exp(-k * (age - t0))); start <- list(linf = 500, k = 0.3, t0 = -0.5)
rss <- c(curve("growth", free, start), sapply(c("F", "M"), function(s) curve("growth", free, start, f[f$sex == s, ], s)))
lrt <- m * log(rss[1] / sum(rss[-1])); est("growth", c("lrt", "lrt_p"), c(lrt, pchisq(lrt, 3, lower.tail = FALSE)))
rss <- c(curve("growth-lognormal", log(length) ~ log(linf * (1 - exp(-k * (age - t0)))), start),
  curve("growth-lmax", length ~ max(length) / 0.95 * (1 - exp(-k * (age - t0))), start[2:3]), curve("growth-t0", length ~ linf * (1 - exp(-k * age)), start[1:2]))
k <- lm(log(weight) ~ log(length), f); est("weight", c("a", "b"), c(exp(coef(k)[1]), coef(k)[2])); est("weight", c("a", "b"), c(exp(confint(k)[1, 1]), confint(k)[2, 1]), "lower")
t <- t.test(1e5 * weight / length^3 ~ sex, f); est("weight", c("condition_t", "condition_t_df", "condition_t_p"), c(t$statistic, t$parameter, t$p.value))
k <- glm(mature ~ length, binomial, f, control = list(epsilon = 1e-14)); t <- MASS::dose.p(k, p = c(0.5, 0.95))
est("maturity", c("l50", "l95", "delta"), c(t, 1 / coef(k)[2])); est("maturity", c("l50", "l95"), attr(t, "SE")[, 1], "se")
t <- prop.test(sum(f$sex == "F"), m, correct = FALSE); est("sexes", c("chi_squared", "p"), c(t$statistic, t$p.value)); est("sexes", "proportion_female", t$conf.int[1], "lower")
t <- chisq.test(table(f$area, f$sex)); est("sexes", c("between_chi_squared", "between_p"), c(t$statistic, t$p.value))
k <- aov(length ~ area, f); t <- TukeyHSD(k)$area; r <- paste0("first=", substring(rownames(t), 3), " second=", substring(rownames(t), 1, 1))
est("areas", c("anova_f", "anova_p"), unlist(anova(k)[1, 4:5])); put("areas/tukey", r, "upper", t[, "upr"], 1e-4); put("areas/tukey", r, "p", t[, "p adj"], 1e-5)
ages <- data.frame(age = 2:9, count = as.vector(table(f$age))[2:9]); k <- lm(log(count) ~ age, ages); w <- lm(log(count) ~ age, ages, weights = fitted(k))
est("regression", "z", -coef(k)[2]); est("regression", "z", -confint(k)[2, 1], "upper"); est("weighted", "z", -coef(w)[2]); est("weighted", "z", sqrt(vcov(w)[2, 2]), "se")
h <- data.frame(mid = seq(310, 430, 20), count = as.vector(table(cut(f$length, seq(300, 440, 20), right = FALSE)))); age <- function(l) -0.6 - log(1 - l / 500) / 0.25
est("converted", "z", -coef(lm(log(count / (age(mid + 10) - age(mid - 10)) * (1 + exp((250 - mid) / 40))) ~ age(mid), h))[2])

nets <- read.csv("../../../raw/harder/gillnet.csv"); l <- nets$length_mm; s <- nets$mesh_mm
select <- function(shape, x1, x2, names, values) {
  k <- suppressWarnings(glm(nets$count ~ x1 + x2 + factor(l), poisson, control = list(epsilon = 1e-12, maxit = 100))); b <- coef(k)[2:3]
  J <- sapply(1:2, function(i) (values(b * (1 + 1e-6 * (1:2 == i))) - values(b * (1 - 1e-6 * (1:2 == i)))) / (2e-6 * b[i]))
  est("select", c(names, "deviance", "df"), c(values(b), k$deviance, k$df.residual), group = shape)
  est("select", names, sqrt(diag(J %*% vcov(k)[2:3, 2:3] %*% t(J)) * k$deviance / k$df.residual), "se", shape, 1e-4)
}
select("normal-fixed", l * s, s^2, c("k", "sigma"), function(b) c(-2 * b[2] / b[1], sqrt(-2 * b[2]) / b[1]))
select("normal-scale", l / s, (l / s)^2, c("k1", "k2"), function(b) c(-b[1], -1) / (2 * b[2]))
select("gamma", log(l / s), l / s, c("alpha", "k"), function(b) c(b[1] + 1, -1 / b[2]))
select("lognormal", log(l) * log(s / 44) - log(s / 44)^2 / 2, log(s / 44), c("mu", "sigma"), function(b) c((1 - b[2]) / b[1], 1 / sqrt(b[1])))
write.csv(out, "answers.csv", row.names = FALSE, quote = FALSE)
