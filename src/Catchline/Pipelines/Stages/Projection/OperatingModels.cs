using Catchline.Assessment;
using Catchline.Biology;
using Catchline.Numerics;
using Catchline.Pipelines.Keys;
using Catchline.Pipelines.Uncertainty;

namespace Catchline.Pipelines.Stages;

/// <summary>The models that a projection runs, built from the stage that its `model` refers to.</summary>
/// <param name="Best">The one at the estimates.</param>
/// <param name="Members">Those that share the replicates.</param>
/// <param name="FirstYear">The year at whose start they stand, if they were fitted.</param>
/// <param name="Fmsy">The best one's F at MSY, by species.</param>
/// <param name="Method">The report's words on them.</param>
internal sealed record OperatingModels(OperatingModel Best, IReadOnlyList<OperatingModel> Members, int? FirstYear, double[] Fmsy, string Method)
{
    /// <summary>The years over which a fitted model's current fishing is averaged, as in Rademeyer's App. 8.II.15.</summary>
    public const int RecentYears = 5;

    /// <summary>Whether the catch before the first year may not be shown, even as a ratio.</summary>
    public bool HidesCatch { get; init; }

    public static OperatingModels Of(StageRun run, StageRun source, bool unfished) => source.Stage.Kind is PerRecruitStage ? FromEquilibrium(run, source.Settings, unfished) : FromProfile(run, source);

    /// <summary>One model for each joint draw of the inputs, if any is uncertain.</summary>
    private static (IReadOnlyList<OperatingModel> Members, string Method) Drawn(StageRun run, OperatingModel best, Func<Upstream, double, OperatingModel> model, string? ownError = null)
    {
        Structure structure = best.Species[0].Start.Stock.Structure;
        if ((run.Upstream.Factors.Length > 0 || ownError is not null) && (long)run.Get(Draws.Number) * structure.Cells * structure.Seasons > Limits.ModelCells)
            throw run.Settings.Wrong(Draws.Number, $"`draws` times areas, seasons and ages comes to more than the limit of {Limits.ModelCells:N0}. Lower `draws`.");
        return Draws.Of(run, model, ownError, alone: true) is not { } draws ? ([best], "Its inputs are taken as known.")
            : ([.. draws.Select(member => member)], $"The replicates are shared among {draws.Count:N0} joint draws of {Words.List(run.Upstream.Factors.Select(factor => factor.Input).Distinct().Concat(ownError is null ? [] : ["b0"]), 12)}.");
    }

    private static Func<SizeLimit?, Fishing<Real>> Gears(StockPlan plan, Ogive gear, CatchEquation equation) => limit => limit is { MovesGear: true } && gear is not Logistic { ByAge: false }
        ? throw new InputException("`limit_moves_gear` needs a `selectivity` with an `l50`. Give the model one, or remove that key.")
        : limit?.Length >= plan.Lives.Max(life => life.Growth.Linf) * 1.5 ? throw new InputException($"a `size_limit` of {Words.Round(limit!.Length)} mm is far beyond Linf. Check that it is in mm.")
        : new Fishing<Real>(equation, [plan.Gear(gear, limit)]);

    private static OperatingModels FromEquilibrium(StageRun run, Settings settings, bool unfished)
    {
        (OperatingModel Model, double Fmsy) Build(Upstream inputs)
        {
            Fishery fishery = FisheryKeys.Read(settings, inputs, recruitsSpawn: false);
            (Equilibrium<Real> stock, ReferencePoints points, double b0) = (fishery.Equilibrium(), fishery.ReferencePoints(), fishery.B0!.Value);
            (Real[][] rates, double fmsy) = (fishery.Pattern.At(unfished ? 0 : fishery.F!.Value).ToReals(), points.RateAtMsy());
            EquilibriumState<Real> state = stock.At(rates);
            if (state.Recruitment.Value == 0 && !inputs.IsDrawn) throw new FitException("at its current F the stock's equilibrium is zero, so there is nothing to project. Give a `history`, which starts from an unfished stock.");
            var species = new SpeciesModel("", stock.Start(b0, rates), Gears(fishery.Plan, fishery.Gear, fishery.Pattern.Equation), fishery.Pattern, fishery.F!.Value, fishery.Recruitment!, b0, b0 / points.UnfishedSpawning);
            return (new OperatingModel([species with { Depletion = state.Depletion.Value, DepletionAtMsy = points.Msy(fmsy).Depletion }], species.R0 * state.Yield.Value), fmsy);
        }
        (OperatingModel best, double fmsy) = Build(run.Upstream);
        (IReadOnlyList<OperatingModel> members, string method) = Drawn(run, best, (inputs, _) => Build(inputs).Model);
        return new OperatingModels(best, members, null, [fmsy], $"The stock starts {(unfished ? "unfished" : "at the equilibrium of its current fishing")}. {method}");
    }

    private static OperatingModels FromProfile(StageRun run, StageRun source)
    {
        AnnualCatch catches = SeriesKeys.ReadCatches(source);
        AnnualIndex[] indices = SeriesKeys.ReadIndices(source, catches);
        (OperatingModel Model, double Fmsy) Build(Upstream inputs, Func<Aspm, AspmRun> fit)
        {
            (Aspm model, (StockPlan plan, Ogive gear)) = (AspmStage.Model(source.Settings, inputs, catches, indices), StockKeys.Read(source.Settings, inputs));
            var status = StockStatus.Of(fit(model), model);
            double f = FishingPattern.Instantaneous(CatchEquation.Pope, Math.Min(Deaths.LargestHarvestRate, status.Run.Years.TakeLast(RecentYears).Average(year => year.HarvestRate)));
            var species = new SpeciesModel("", status.Run.End, Gears(plan, gear, CatchEquation.Pope), FishingPattern.Even(CatchEquation.Pope, plan.Structure, 1), f, model.Recruitment, status.Run.B0, status.Run.B0 / model.ReferencePoints.UnfishedSpawning);
            return (new OperatingModel([species with { Depletion = status.Run.Depletion, DepletionAtMsy = status.DepletionAtMsy }], status.Last.Catch), FishingPattern.Instantaneous(CatchEquation.Pope, status.Umsy));
        }
        double b0 = run.Upstream.Results[source.Stage.Name].Summary.Estimates.First(row => row.Name == "b0").Estimate.Value;
        (OperatingModel best, double fmsy) = Build(run.Upstream, model => model.Run(b0));
        (IReadOnlyList<OperatingModel> members, string method) = Drawn(run, best, (inputs, z) => Build(inputs, model => model.Draw(z)).Model, "fit to the indices");
        return new OperatingModels(best, members, catches.LastYear + 1, [fmsy], $"The stock starts where `{source.Stage.Name}` leaves it, and its current harvest rate is the mean of the last {RecentYears} years'. {method}")
        {
            HidesCatch = run.Confidentiality.Hides(catches.Vessels[^1]),
        };
    }
}
