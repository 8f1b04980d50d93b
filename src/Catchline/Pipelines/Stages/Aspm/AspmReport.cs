using Catchline.Assessment;
using Catchline.Numerics;
using Catchline.Pipelines.Uncertainty;
using Catchline.Records;
using Catchline.Reporting;

namespace Catchline.Pipelines.Stages;

/// <summary>The tables and figures of an aspm stage.</summary>
internal static class AspmReport
{
    public static void Trajectory(StageRun run, StockStatus best, AnnualCatch catches, Func<Func<StockStatus, double>, Estimate> estimate, Draws<StockStatus>? draws)
    {
        var years = best.Run.Years.Select((year, y) => (Now: year, Vessels: catches.Vessels[y], Depletion: estimate(one => one.Run.Years[y].SpawningBiomass / one.Run.B0))).ToArray();
        run.Table("trajectory", Table.From(years).Number("year", row => row.Now.Year).Number("spawning_biomass", row => row.Now.SpawningBiomass).Number("depletion", row => row.Depletion.Value)
            .Number("harvest_rate", row => row.Now.HarvestRate).Number("catch", row => row.Now.Catch).Number("depletion_lower", row => row.Depletion.Lower).Number("depletion_upper", row => row.Depletion.Upper)
            .Number(Confidentiality.Column, row => row.Vessels), "The stock by year, in tonnes");
        bool Shown(int y) => !run.Confidentiality.Hides(catches.Vessels[y]);
        Layer[] Draw(Estimate[] values) => [new Band(years.Zip(values, (row, value) => ((double)row.Now.Year, value.Lower, value.Upper))), new Line(years.Zip(values, (row, value) => ((double)row.Now.Year, value.Value)))];
        run.Figure(new Figure("depletion", "Spawning biomass relative to unfished, with 95% limits.", Axis.Year, new Axis("Spawning biomass (% of unfished)", 0, 104),
            [new Guide(100 * best.DepletionAtMsy) { Label = "Bmsy" }, .. Draw([.. years.Select(row => row.Depletion.Times(100))])]));
        run.Figure(new Figure("biomass", "Spawning biomass with 95% limits, and the catch.", Axis.Year, Axis.FromZero("Tonnes"),
        [
            new Bars(years.Where((_, y) => Shown(y)).Select(row => ((double)row.Now.Year, row.Now.Catch)), 1) { Colour = Layer.Grey, Label = "catch" },
            .. Draw([.. years.Select((_, y) => estimate(one => one.Run.Years[y].SpawningBiomass))]),
        ]));
        run.Figure(new Figure("harvest-rate", "The share of selected biomass caught, with 95% limits.", Axis.Year, Axis.FromZero("Harvest rate (per year)"),
            [new Guide(best.Umsy) { Label = "at MSY" }, .. Draw([.. years.Select((_, y) => Shown(y) ? estimate(one => one.Run.Years[y].HarvestRate) : double.NaN)])]));
        if (!double.IsNaN(best.Umsy)) Kobe(run, best, draws, Shown);
    }

    public static void Fit(StageRun run, AspmFit fit, AnnualIndex[] indices)
    {
        var points = indices.Zip(fit.Best.Indices).SelectMany(each => each.First.Series.Points.Select(point => (Series: each.First.Series.Name, point.Year, Observed: point.Value,
            Fitted: Math.Exp(each.Second.LogQ) * fit.Best.Years[point.Year - fit.Best.Years[0].Year].Exploitable, Sigma: Math.Sqrt((point.Cv * point.Cv) + each.Second.AdditionalVariance),
            Shown: !each.First.Confidential.Contains(point.Year)))).ToArray();
        run.Table("fit", Table.From(points).Text("series", point => point.Series).Number("year", point => point.Year).Number("observed", point => point.Observed)
            .Number("fitted", point => point.Fitted).Number("sigma", point => point.Sigma).Number("residual", point => Math.Log(point.Observed / point.Fitted)));
        run.Table("profile", Table.From(fit.Profile).Number("b0", point => point.B0).Number("nll", point => point.Nll < double.MaxValue ? point.Nll : double.NaN));
        foreach (AnnualIndex index in indices.Where(index => index.Confidential.Count > 0)) run.Note(run.Confidentiality.Notice($"{index.Series.Name} in {Words.List(index.Confidential.Order())}"));
        var shown = points.Where(point => point.Shown).GroupBy(point => point.Series).ToArray();
        foreach (var series in shown)
        {
            run.Figure(new Figure($"fit-{series.Key}", $"The fit to {series.Key}. Bars are 95% limits, with the additional variance.", Axis.Year, Axis.FromZero("Index (its own unit)"),
            [
                new Intervals(series.Select(point => ((double)point.Year, Estimate.Wald(Math.Log(point.Observed), point.Sigma).Exp()))) { Colour = Layer.Grey, Label = "observed" },
                new Line(series.Select(point => ((double)point.Year, point.Fitted))) { Label = "fitted" },
            ]));
        }
        run.Figure(new Figure("residuals", "Residuals of the indices. Long runs on one side show that the model misses a trend.", Axis.Year, new Axis("ln (observed / fitted)"),
            [new Guide(0), .. shown.Select((series, i) => new Dots(series.Select(point => ((double)point.Year, Math.Log(point.Observed / point.Fitted)))) { Colour = i, Label = series.Key })]));
        run.Figure(new Figure("profile", "The likelihood profile of b0, with the biology at its estimates.", new Axis("Unfished spawning biomass b0 (t)"), new Axis("Rise in negative log likelihood", 0, 6),
            [new Guide(1.92) { Label = "95%" }, new Line(fit.Profile.Select(point => (point.B0, Math.Min(point.Nll - fit.Best.Nll, 20))))]));
    }

    private static void Kobe(StageRun run, StockStatus best, Draws<StockStatus>? draws, Func<int, bool> shown)
    {
        static (double B, double U) At(StockStatus status, StockYear year) => (year.SpawningBiomass / status.Run.B0 / status.DepletionAtMsy, year.HarvestRate / status.Umsy);
        (double B, double U)[] path = [.. best.Run.Years.Where((_, y) => shown(y)).Select(year => At(best, year))];
        if (path.Length == 0) return;
        bool latest = shown(best.Run.Years.Count - 1);
        (double right, double top) = (1.05 * Math.Max(2, path.Max(point => point.B)), 1.15 * Math.Max(1.75, path.Max(point => point.U)));
        string chance = draws is null || !latest ? "" : $" The stock is above Bmsy and fished below Umsy in {100 * draws.Share(one => At(one, one.Last) is { B: >= 1, U: <= 1 }):0}% of the draws.";
        run.Figure(new Figure("kobe", $"Kobe plot: the stock's path from {best.Run.Years[0].Year}.{chance}", new Axis("Spawning biomass / Bmsy", 0, right), new Axis("Harvest rate / Umsy", 0, top),
        [
            new Zone((1, right), (0, 1)) { Colour = 2 }, new Zone((0, 1), (1, top)) { Colour = 1 }, new Zone((0, 1), (0, 1)) { Colour = 4 }, new Zone((1, right), (1, top)) { Colour = 4 },
            new Dots(latest ? draws?.Select(one => At(one, one.Last)) ?? [] : []) { Colour = Layer.Grey }, new Line(path, Marked: true),
            new Dots(latest ? [path[^1]] : []) { Colour = 1, Label = $"{best.Last.Year}" },
        ]));
    }
}
