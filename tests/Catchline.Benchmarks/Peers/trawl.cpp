// The one-sex assessment of TrawlFishery in TMB: two fleets, a survey, recruitment deviations and length compositions.
#include <TMB.hpp>

template <class Type>
Type objective_function<Type>::operator()()
{
  DATA_MATRIX(catches);       // year by fleet
  DATA_MATRIX(shares);        // age by length class, in mid-year
  DATA_VECTOR(lengths);
  DATA_VECTOR(weights);
  DATA_VECTOR(spawning);      // by age
  DATA_VECTOR(surveyed);      // the weight that the survey selects, by age
  DATA_IVECTOR(sampled);      // the years with data, from 0
  DATA_VECTOR(cpue);
  DATA_VECTOR(survey);
  DATA_ARRAY(counts);         // sampled year by bin by fleet
  DATA_IVECTOR(bins);         // each length class's bin
  PARAMETER(log_b0);
  PARAMETER_VECTOR(log_l50);
  PARAMETER_VECTOR(log_delta);
  PARAMETER(slope);           // in units of 0.002 a mm
  PARAMETER(extra);           // the survey's additional variance, in units of 0.05
  PARAMETER_VECTOR(deviations);

  const double m = 0.3, steepness = 0.75, sigma = 0.4, least = 1e-7;
  int years = catches.rows(), ages = shares.rows(), classes = lengths.size(), width = counts.dim(1), n = sampled.size();
  matrix<Type> by_length(classes, 2), by_weight(classes, 2);
  for (int f = 0; f < 2; f++) {
    for (int l = 0; l < classes; l++) {
      by_length(l, f) = 1 / (1 + exp((exp(log_l50(f)) - lengths(l)) / exp(log_delta(f))));
      if (f == 0 && lengths(l) > 500) by_length(l, f) *= exp(-0.002 * slope * (lengths(l) - 500));
      by_weight(l, f) = by_length(l, f) * weights(l);
    }
  }
  matrix<Type> selected = shares * by_length, landed = shares * by_weight;

  vector<Type> fish(ages), biomass(years), cpue_gap(n), survey_gap(n);
  for (int a = 0; a < ages; a++) fish(a) = exp(-m * a) / (a == ages - 1 ? 1 - exp(-m) : 1);
  Type b0 = exp(log_b0), r0 = b0 / (fish * spawning).sum(), nll = (deviations * deviations).sum() / (2 * sigma * sigma);
  fish *= r0;
  for (int y = 0, k = 0; y < years; y++) {
    biomass(y) = (fish * spawning).sum();
    Type d = biomass(y) / b0;
    fish(0) = r0 * 4 * steepness * d / (1 - steepness + (5 * steepness - 1) * d) * exp(deviations(y) - sigma * sigma / 2);
    vector<Type> before = fish * Type(exp(-m / 2)), taken(ages);
    taken.setZero();
    for (int f = 0; f < 2; f++) taken += vector<Type>(selected.col(f)) * (catches(y, f) / (before * vector<Type>(landed.col(f))).sum());
    vector<Type> after = before * (1 - taken), middle = (before + after) / 2;
    if (k < n && sampled(k) == y) {
      cpue_gap(k) = log(cpue(k) / (middle * vector<Type>(landed.col(0))).sum());
      survey_gap(k) = log(survey(k) / (fish * surveyed).sum());
      vector<Type> at_length = matrix<Type>(shares.transpose()) * middle;
      for (int f = 0; f < 2; f++) {
        vector<Type> expected(width);
        expected.setZero();
        for (int l = 0; l < classes; l++) expected(bins(l)) += at_length(l) * by_length(l, f);
        expected = expected * ((1 - width * least) / expected.sum()) + least;
        Type all = 0;
        for (int i = 0; i < width; i++) all += counts(k, i, f);
        for (int i = 0; i < width; i++)
          if (counts(k, i, f) > 0) nll -= counts(k, i, f) * (log(expected(i)) - log(counts(k, i, f) / all));
      }
      k++;
    }
    after *= Type(exp(-m / 2));
    for (int a = 1; a < ages; a++) fish(a) = after(a - 1);
    fish(ages - 1) += after(ages - 1);
  }
  cpue_gap -= cpue_gap.sum() / n;
  survey_gap -= survey_gap.sum() / n;
  Type variance = 0.15 * 0.15 + 0.05 * extra;
  nll += n * (log((cpue_gap * cpue_gap).sum() / n) + 1) / 2 + (n * log(variance) + (survey_gap * survey_gap).sum() / variance) / 2;

  vector<Type> depletion = biomass / b0;
  ADREPORT(b0);
  ADREPORT(biomass);
  ADREPORT(depletion);
  return nll;
}
