using Catchline.Assessment;
using Catchline.Numerics;
using Catchline.Pipelines.Keys;
using Catchline.Records;
using Catchline.Reporting;

namespace Catchline.Pipelines.Stages;

internal sealed class AspmStage : StageKind
{
    private static readonly Key<Linked<double>> Steepness = StockKeys.Steepness.Required("steepness", "Of Beverton-Holt recruitment.");

    public override string Name => "aspm";

    public override string Summary => "An age-structured production model, fitted to indices of abundance.";

    public override IReadOnlyList<Key> Keys => [SeriesKeys.Catch, SeriesKeys.Indices, SeriesKeys.Sigma, .. StockKeys.All, Steepness];

    public override IReadOnlyList<EstimateInfo> Estimates =>
    [
        new("b0", "t", "unfished spawning biomass"), new("depletion", "", "spawning biomass at the start of the last catch year, over b0"), new("spawning_biomass", "t", "at that time"),
        new("harvest_rate", "per year", "in that year"), new("msy", "t", "maximum sustainable yield"), new("umsy", "per year", "harvest rate at MSY"), new("bmsy", "t", "spawning biomass at MSY"),
        new("b_over_bmsy", "", "spawning biomass over bmsy"), new("u_over_umsy", "", "harvest rate over umsy"), new("nll", "", "negative log likelihood"),
        new("q", "", "an index's catchability"), new("sigma", "", "an index's additional SD, on the log scale"),
    ];

    public override IReadOnlyList<TableInfo> Tables =>
    [
        new("trajectory", "`year,spawning_biomass,depletion,harvest_rate,catch,depletion_lower,depletion_upper`."),
        new("fit", "`series,year,observed,fitted,sigma,residual`; the residual is ln(observed / fitted)."), new("profile", "The likelihood profile: `b0,nll`."),
    ];

    public override string Example => """
        catch = "@catch"
        indices = ["@cpue", "@survey"]
        growth = "@growth"
        length_weight = "@length-weight"
        maturity = "@maturity"
        selectivity = { a50 = 3, delta = 0.5 }
        mortality = 0.25
        steepness = 0.75
        ages = [0, 20]
        """;

    public override IEnumerable<Need> Check(Settings settings)
    {
        StockKeys.Check(settings);
        return SeriesKeys.Needs(settings);
    }

    public override void Run(StageRun run)
    {
        (Structure structure, LifeHistory life) = StockKeys.Read(run);
        (int firstYear, double[] catches) = SeriesKeys.ReadCatches(run);
        IndexSeries[] indices = SeriesKeys.ReadIndices(run, firstYear, firstYear + catches.Length - 1);
        // Recruits of age 0 come from the same year's spawners, so they cannot be among them.
        var stock = Stock.Of(structure, [life], firstSpawningAge: 1);
        var fishing = new Fishing(CatchEquation.Pope, stock.Selectivity(run.Get(StockKeys.Selectivity)));
        var recruitment = new BevertonHolt(run.Get(Steepness));
        var equilibrium = new Equilibrium(stock, fishing, recruitment);
        AspmFit fit = new Aspm(stock, fishing, recruitment, firstYear, catches, indices).Fit();
        run.Method = $"The stock starts unfished in {firstYear}, with Beverton-Holt recruitment of steepness {Words.Round(recruitment.Steepness)} and no deviations from it. "
            + "Each index follows mid-year selected biomass, lognormally. Limits come from the likelihood profile of b0 and take the biology as known, so they understate the uncertainty.";
        Estimate(run, fit, equilibrium);
        foreach ((IndexSeries series, IndexLikelihood likelihood) in indices.Zip(fit.Best.Indices))
        {
            run.Estimate("q", Math.Exp(likelihood.LogQ), series.Name);
            run.Estimate("sigma", Math.Sqrt(likelihood.AdditionalVariance), series.Name);
        }
        Trajectory(run, fit, equilibrium);
        Fit(run, fit, indices);
    }

    private static void Estimate(StageRun run, AspmFit fit, Equilibrium equilibrium)
    {
        double umsy = equilibrium.RateAtMsy();
        EquilibriumState atMsy = double.IsNaN(umsy) ? new(double.NaN, double.NaN, double.NaN) : equilibrium.At(umsy);
        Estimate depletion = fit.Of(one => one.Depletion), biomass = fit.Of(one => one.Years[^1].SpawningBiomass), harvest = fit.Of(one => one.Years[^1].HarvestRate), b0 = fit.Of(one => one.B0);
        run.Estimate("b0", b0);
        run.Estimate("depletion", depletion);
        run.Estimate("spawning_biomass", biomass);
        run.Estimate("harvest_rate", harvest);
        run.Estimate("msy", b0.Times(atMsy.Yield / equilibrium.UnfishedSpawning));
        run.Estimate("umsy", umsy);
        run.Estimate("bmsy", b0.Times(atMsy.Depletion));
        run.Estimate("b_over_bmsy", depletion.Times(1 / atMsy.Depletion));
        run.Estimate("u_over_umsy", harvest.Times(1 / umsy));
        run.Estimate("nll", fit.Best.Nll);
        if (double.IsNaN(umsy)) run.Warn($"yield has no maximum up to a harvest rate of {equilibrium.HighestRate}, so the MSY quantities are left empty.");
        if (fit.Upper is null) run.Warn("the indices set no upper limit on b0: an infinite stock fits almost as well. Treat the biomass and the depletion as lower bounds.");
        if (fit.Best.Years.MaxBy(year => year.HarvestRate) is { HarvestRate: > 0.9 } worst)
            run.Warn($"the catch of {worst.Year} takes {Words.Percent(worst.HarvestRate)} of the selected biomass, so b0 is set by the catches more than by the indices. Check the catches and `selectivity`.");
        run.Headline(Topic.Status, $"Spawning biomass at the start of {fit.Best.Years[^1].Year} is {depletion.Describe(Words.Percent)} of unfished"
            + (double.IsNaN(umsy) ? "." : $", or {Words.Round(depletion.Value / atMsy.Depletion)} times Bmsy. The harvest rate is {Words.Round(harvest.Value / umsy)} times that at MSY, "
                + $"and MSY is {Words.Round(b0.Value * atMsy.Yield / equilibrium.UnfishedSpawning)} t."), "depletion");
    }

    private static void Trajectory(StageRun run, AspmFit fit, Equilibrium equilibrium)
    {
        var years = fit.Best.Years.Select((year, y) => (Now: year, Depletion: fit.Of(one => one.Years[y].SpawningBiomass / one.B0), Biomass: fit.Of(one => one.Years[y].SpawningBiomass))).ToArray();
        double umsy = equilibrium.RateAtMsy(), atMsy = double.IsNaN(umsy) ? umsy : equilibrium.At(umsy).Depletion;
        run.Table("trajectory", Table.From(years).Number("year", row => row.Now.Year).Number("spawning_biomass", row => row.Now.SpawningBiomass).Number("depletion", row => row.Depletion.Value)
            .Number("harvest_rate", row => row.Now.HarvestRate).Number("catch", row => row.Now.Catch).Number("depletion_lower", row => row.Depletion.Lower).Number("depletion_upper", row => row.Depletion.Upper),
            "The stock by year, in tonnes");
        Layer[] Draw(IEnumerable<Estimate> values) => [new Band(years.Zip(values, (row, value) => ((double)row.Now.Year, value.Lower, value.Upper))), new Line(years.Zip(values, (row, value) => ((double)row.Now.Year, value.Value)))];
        run.Figure(new Figure("depletion", "Spawning biomass relative to unfished, with 95% limits.", Axis.Year, new Axis("Spawning biomass (% of unfished)", 0, 104),
            [new Guide(100 * atMsy) { Label = "Bmsy" }, .. Draw(years.Select(row => row.Depletion.Times(100)))]));
        run.Figure(new Figure("biomass", "Spawning biomass with 95% limits, and the catch.", Axis.Year, Axis.FromZero("Tonnes"),
            [new Bars(years.Select(row => ((double)row.Now.Year, row.Now.Catch)), 1) { Colour = Layer.Grey, Label = "catch" }, .. Draw(years.Select(row => row.Biomass))]));
        run.Figure(new Figure("harvest-rate", "The share of selected biomass caught, with 95% limits.", Axis.Year, Axis.FromZero("Harvest rate (per year)"),
            [new Guide(umsy) { Label = "at MSY" }, .. Draw(years.Select((_, y) => fit.Of(one => one.Years[y].HarvestRate)))]));
    }

    private static void Fit(StageRun run, AspmFit fit, IndexSeries[] indices)
    {
        var points = indices.Zip(fit.Best.Indices).SelectMany(each => each.First.Points.Select(point => (Series: each.First.Name, point.Year, Observed: point.Value,
            Fitted: Math.Exp(each.Second.LogQ) * fit.Best.Years[point.Year - fit.Best.Years[0].Year].Exploitable, Sigma: Math.Sqrt((point.Cv * point.Cv) + each.Second.AdditionalVariance)))).ToArray();
        run.Table("fit", Table.From(points).Text("series", point => point.Series).Number("year", point => point.Year).Number("observed", point => point.Observed)
            .Number("fitted", point => point.Fitted).Number("sigma", point => point.Sigma).Number("residual", point => Math.Log(point.Observed / point.Fitted)));
        run.Table("profile", Table.From(fit.Profile).Number("b0", point => point.B0).Number("nll", point => point.Nll < double.MaxValue ? point.Nll : double.NaN));
        foreach (var series in points.GroupBy(point => point.Series))
        {
            run.Figure(new Figure($"fit-{series.Key}", $"The fit to {series.Key}. Bars are 95% limits, with the additional variance.", Axis.Year, Axis.FromZero("Index (its own unit)"),
            [
                new Intervals(series.Select(point => ((double)point.Year, Numerics.Estimate.Wald(Math.Log(point.Observed), point.Sigma).Exp()))) { Colour = Layer.Grey, Label = "observed" },
                new Line(series.Select(point => ((double)point.Year, point.Fitted))) { Label = "fitted" },
            ]));
        }
        run.Figure(new Figure("residuals", "Residuals of the indices. Long runs on one side show that the model misses a trend.", Axis.Year, new Axis("ln (observed / fitted)"),
            [new Guide(0), .. points.GroupBy(point => point.Series).Select((series, i) => new Dots(series.Select(point => ((double)point.Year, Math.Log(point.Observed / point.Fitted)))) { Colour = i, Label = series.Key })]));
        run.Figure(new Figure("profile", "The likelihood profile of b0.", new Axis("Unfished spawning biomass b0 (t)"), new Axis("Rise in negative log likelihood", 0, 6),
            [new Guide(1.92) { Label = "95%" }, new Line(fit.Profile.Select(point => (point.B0, Math.Min(point.Nll - fit.Best.Nll, 20))))]));
    }
}
