using Catchline.Assessment;
using Catchline.Numerics;
using Catchline.Pipelines.Keys;
using Catchline.Pipelines.Uncertainty;
using Catchline.Reporting;

namespace Catchline.Pipelines.Stages;

/// <summary>A fitted history, and the MSY quantities that go with its biology. Those that do not exist are NaN.</summary>
/// <param name="Run">The history.</param>
/// <param name="Umsy">The harvest rate at MSY.</param>
/// <param name="MsyPerB0">MSY as a share of b0.</param>
/// <param name="DepletionAtMsy">Bmsy as a share of b0.</param>
internal sealed record StockStatus(AspmRun Run, double Umsy, double MsyPerB0, double DepletionAtMsy)
{
    public StockYear Last => Run.Years[^1];

    public static StockStatus Of(AspmRun run, Aspm model) => model.ReferencePoints.RateAtMsy() is var umsy && model.ReferencePoints.Msy(umsy) is var (yield, depletion) ? new(run, umsy, yield, depletion) : default!;
}

internal sealed class AspmStage : StageKind
{
    private static readonly Key<Linked<double>> Steepness = StockKeys.Steepness.Required("steepness", "Of Beverton-Holt recruitment.");

    public override string Name => "aspm";

    public override string Summary => "An age-structured production model, fitted to indices of abundance.";

    public override IReadOnlyList<Key> Keys => [SeriesKeys.Catch, SeriesKeys.Indices, SeriesKeys.Sigma, .. StockKeys.All, Steepness, Draws.Number, Retrospective.Peels];

    public override IReadOnlyList<EstimateInfo> Estimates =>
    [
        new("b0", "t", "unfished spawning biomass"), new("depletion", "", "spawning biomass at the start of the last catch year, over b0"), new("spawning_biomass", "t", "at that time"),
        new("harvest_rate", "per year", "in that year"), new("msy", "t", "maximum sustainable yield"), new("umsy", "per year", "harvest rate at MSY"), new("bmsy", "t", "spawning biomass at MSY"),
        new("b_over_bmsy", "", "spawning biomass over bmsy"), new("u_over_umsy", "", "harvest rate over umsy"), new("nll", "", "negative log likelihood"),
        new("q", "", "an index's catchability"), new("sigma", "", "an index's additional SD, on the log scale"), new("mohn_rho", "", "retrospective bias of spawning biomass"),
    ];

    public override IReadOnlyList<TableInfo> Tables =>
    [
        new("trajectory", "`year,spawning_biomass,depletion,harvest_rate,catch,depletion_lower,depletion_upper,vessels`."),
        new("fit", "`series,year,observed,fitted,sigma,residual`; the residual is ln(observed / fitted).", IsPrivate: true), new("profile", "The likelihood profile: `b0,nll`."), Draws.Ranking, Retrospective.Table,
    ];

    public override string Example => """
        catch = "@catch"
        indices = ["@cpue", "@survey"]
        growth = "@growth"
        length_weight = "@length-weight"
        maturity = "@maturity"
        selectivity = { a50 = 3, delta = 0.5 }
        mortality = { value = 0.25, cv = 0.2 }
        steepness = 0.75
        ages = [0, 20]
        """;

    public override IEnumerable<Need> Check(Settings settings)
    {
        StockKeys.Check(settings);
        return SeriesKeys.Needs(settings);
    }

    public static Aspm Model(Settings settings, Upstream inputs, AnnualCatch catches, AnnualIndex[] indices, int peel = 0)
    {
        (StockPlan plan, Biology.Ogive gear) = StockKeys.Read(settings, inputs);
        var recruitment = new Recruitment<Real>(settings.Get(Steepness)(inputs));
        IndexSeries[] series = [.. indices.Select(index => index.Series with { Points = [.. index.Series.Points.Where(point => point.Year <= catches.LastYear - peel)] }).Where(one => one.IsLongEnough)];
        return series.Length == 0 ? throw new FitException("no index is long enough.")
            : new Aspm(plan.Equilibrium(gear, CatchEquation.Pope, recruitment), recruitment, catches.FirstYear, catches.Tonnes[..^peel], series);
    }

    public override void Run(StageRun run)
    {
        StockKeys.WarnOfUnits(run);
        AnnualCatch catches = SeriesKeys.ReadCatches(run);
        AnnualIndex[] indices = SeriesKeys.ReadIndices(run, catches);
        Aspm Build(Upstream inputs, int peel = 0) => Model(run.Settings, inputs, catches, indices, peel);
        Aspm model = Build(run.Upstream);
        AspmFit fit = model.Fit();
        StockStatus best = StockStatus.Of(fit.Best, model);
        Draws<StockStatus>? draws = Draws.Of(run, (inputs, z) => Build(inputs) is var drawn ? StockStatus.Of(drawn.Draw(z), drawn) : best, "fit to the indices");
        Estimate Of(Func<StockStatus, double> quantity) => draws is null ? fit.Of(one => quantity(best with { Run = one }))
            : draws.Around(quantity(best), one => one.Run.IsUnbounded && quantity(one) > 100 * quantity(best) ? double.PositiveInfinity : quantity(one));
        run.Method = $"The stock starts unfished in {catches.FirstYear}, with Beverton-Holt recruitment and no deviations from it. Each index follows mid-year selected biomass, lognormally. "
            + (draws is null ? "Limits come from the likelihood profile of b0 and take the biology as known, so they understate the uncertainty."
                : $"{Draws.Describe(run, draws.Count)} The model is refitted to each, and b0 drawn from its profile.");

        bool secret = run.Confidentiality.Hides(catches.Vessels[^1]);
        Estimate depletion = Of(one => one.Run.Depletion);
        run.Estimate("b0", Of(one => one.Run.B0));
        run.Estimate("depletion", depletion);
        run.Estimate("spawning_biomass", Of(one => one.Last.SpawningBiomass));
        run.Estimate("harvest_rate", Of(one => one.Last.HarvestRate), withheld: secret);
        run.Estimate("msy", Of(one => one.Run.B0 * one.MsyPerB0));
        run.Estimate("umsy", draws?.Around(best.Umsy, one => one.Umsy) ?? best.Umsy);
        run.Estimate("bmsy", Of(one => one.Run.B0 * one.DepletionAtMsy));
        run.Estimate("b_over_bmsy", Of(one => one.Run.Depletion / one.DepletionAtMsy));
        run.Estimate("u_over_umsy", Of(one => one.Last.HarvestRate / one.Umsy), withheld: secret);
        run.Estimate("nll", fit.Best.Nll);
        foreach ((AnnualIndex index, IndexLikelihood likelihood) in indices.Zip(fit.Best.Indices))
        {
            run.Estimate("q", Math.Exp(likelihood.LogQ), index.Series.Name);
            run.Estimate("sigma", Math.Sqrt(likelihood.AdditionalVariance), index.Series.Name);
        }
        if (double.IsNaN(best.Umsy)) run.Warn($"yield has no maximum up to a harvest rate of {Deaths.LargestHarvestRate}, so the MSY quantities are left empty.");
        if (fit.Upper is null) run.Warn("the indices set no upper limit on b0: an infinite stock fits almost as well. Treat the biomass and the depletion as lower bounds.");
        if (fit.Best.Years.MaxBy(year => year.HarvestRate) is { HarvestRate: > 0.9 } worst)
            run.Warn($"the catch of {worst.Year} takes over 90% of the selected biomass, so b0 is set by the catches more than by the indices. Check the catches and `selectivity`.");
        run.Headline(Topic.Status, $"Spawning biomass at the start of {best.Last.Year} is {depletion.Describe(Words.Percent)} of unfished" + (double.IsNaN(best.Umsy) ? "."
            : $", or {Words.Round(depletion.Value / best.DepletionAtMsy)} times Bmsy. {(secret ? "" : $"The harvest rate is {Words.Round(best.Last.HarvestRate / best.Umsy)} times that at MSY, and ")}"
                + $"MSY is {Words.Round(best.Run.B0 * best.MsyPerB0)} t."), "depletion");

        AspmReport.Trajectory(run, best, catches, Of, draws);
        AspmReport.Fit(run, fit, indices);
        draws?.Report(run, ("depletion", one => one.Run.Depletion), ("msy", one => one.Run.B0 * one.MsyPerB0));
        static (int, double)[] Biomass(AspmRun history) => [.. history.Years.Select(year => (year.Year, year.SpawningBiomass))];
        if (Retrospective.Of(run, Biomass(fit.Best), peel => Biomass(Build(run.Upstream, peel).Fit().Best), "Spawning biomass (t)") is not { } retrospective) return;
        run.Estimate("mohn_rho", retrospective.Rho);
        run.Table(Retrospective.Table.Name, retrospective.Rows);
        run.Figure(retrospective.Figure);
    }
}
