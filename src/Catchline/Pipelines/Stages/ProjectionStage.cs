using Catchline.Assessment;
using Catchline.Numerics;
using Catchline.Pipelines.Keys;
using Catchline.Pipelines.Uncertainty;
using Catchline.Reporting;

namespace Catchline.Pipelines.Stages;

internal sealed class ProjectionStage : StageKind
{
    private static readonly Key<Reference> Model = Shapes.Stage("per-recruit", "aspm").Required("model", "The operating model. A per-recruit stage must give `steepness`, `b0` and its fishing.");
    private static readonly Key<(int From, int To)> Years = Shapes.Range(Shapes.Year, "[first, last]").Required("years", "The years in which the strategies are in force.");
    private static readonly Key<int> Horizon = Shapes.Year.Optional("horizon", "The year in which they are judged; the default is the last.");
    private static readonly Key<IReadOnlyList<Strategy>> Strategies = Strategy.All.Required("strategies",
        $"Each combines any of {Words.List(MeasureKeys.All.Select(key => $"`{key.Name}`"), 99)}; {{}} is the status quo. With `sweep` or `solve`, and `between`, one is left open.");

    private static readonly Key<IReadOnlyList<(string Name, Place Place, Settings Value)>> History = Shapes.Entries(Shapes.Inline(MeasureKeys.All, given => given), "{ year = { measures } }")
        .Optional("history", "The measures in force from each year before the strategies. A size limit stays until it is changed.");

    private static readonly Key<string> Start = Shapes.Choice("unfished", "equilibrium").Optional("start", "The state of a per-recruit model in the first year: by default unfished if there is a `history`, and else the equilibrium of its fishing.");
    private static readonly Key<double> Sigma = Shapes.NumberThat("an SD from 0 to 3", value => value is >= 0 and <= 3).Optional("sigma_r", "The SD of the log of recruitment, which must be given unless the model has fitted deviations; 0 for none."),
        Autocorrelation = Shapes.Correlation.Optional("autocorrelation", "Of recruitment deviations from one year to the next; the default is 0.");

    public static readonly Key<int> Replicates = Shapes.Whole(1, Limits.Replicates).Default("replicates", "1000", 1000, "Every strategy meets the same ones. If nothing is random, one is run.");

    public override string Name => "projection";

    public override string Summary => "Projects a stock under management strategies, and compares how they do.";

    public override IReadOnlyList<Key> Keys =>
    [
        Model, Years, Strategies, Replicates, Sigma, Autocorrelation, History, Start, Horizon, Scorecard.Limit, Scorecard.Target,
        MeasureKeys.Catchability, MeasureKeys.DaysPerBoat, MeasureKeys.LimitLength, MeasureKeys.LimitMovesGear, Draws.Number,
    ];

    public override IReadOnlyList<EstimateInfo> Estimates =>
    [
        new("initial_depletion", "", "spawning biomass in the year before the strategies, as a share of unfished"), new("fmsy", "per year", "F of the largest equilibrium yield"),
        new("bmsy", "t", "spawning biomass at that F"), new("emsy", "boat-days", "the effort that makes that F"), new("replicates", "", "replicates run"), .. Scorecard.Statistics,
        .. MeasureKeys.Numbers.Select(each => new EstimateInfo(each.Key.Name, each.Unit, $"{each.Key.Help}, as solved; empty if no value meets the goal")),
    ];

    public override IReadOnlyList<TableInfo> Tables =>
    [
        new("trajectory", "`strategy,year,quantity,median,lower,upper,species`, for `depletion`, `spawning_biomass`, `catch` and `f`."),
        new("by-area", "`strategy,year,season,area,quantity,median,lower,upper,species`, for `numbers` at the season's start, `exploitable_biomass` in its middle, and `catch`."),
        new("risk", "The probabilities in each year: `strategy,year,above_limit,above_target,species`."), new("performance", "The main statistics, with a row for each strategy."),
        new("sweep", $"`strategy,setting,value,species`, then the medians of {Words.List(SweepReport.Columns.Select(name => $"`{name}`"), 99)}."),
    ];

    public override string Example => """
        model = "@aspm"
        years = [2026, 2045]
        sigma_r = 0.5
        strategies.status-quo = {}
        strategies.limit-400 = { size_limit = 400, release_mortality = 0.1 }
        strategies.rebuild = { solve = "catch_limit", between = [0, 2000], reach_depletion = 0.4, by = 2035 }
        """;

    public override void Check(Stage stage, PipelineFile pipeline)
    {
        (Settings settings, Stage source) = (stage.Settings, pipeline.StageAt(stage.Settings.Get(Model)));
        (int first, int last) = settings.Get(Years);
        bool fitted = source.Kind is not PerRecruitStage;
        if (!fitted && FisheryKeys.Lacks(source.Settings) is { Length: > 0 } lacking) throw settings.Wrong(Model, $"a projection needs more of `{source.Name}`. Give that stage {Words.List(lacking)}.");
        if (fitted && settings.Has(Start)) throw settings.Wrong(Start, "a fitted model starts where its catches end, so `start` does not apply. Remove it.");
        if (!settings.Has(Sigma)) throw settings.Wrong(Sigma, $"[{stage.Name}] needs `sigma_r`: the SD of the log of recruitment, often 0.4 to 0.7, or 0 for a projection without chance.");
        if (settings.FindValue(Horizon) is { } horizon && (horizon < first || horizon > last)) throw settings.Wrong(Horizon, $"`horizon` must lie within `years`, {first} to {last}.");
        if (settings.Get(Scorecard.Limit) > settings.Get(Scorecard.Target)) throw settings.Wrong(Scorecard.Limit, "`limit` is above `target`. Swap them, or give both.");
        if (settings.Has(MeasureKeys.DaysPerBoat) && !settings.Has(MeasureKeys.Catchability)) throw settings.Wrong(MeasureKeys.DaysPerBoat, "`days_per_boat` needs `catchability`: F for each boat-day.");
        (Geography map, Problems problems, IReadOnlyList<Strategy> strategies) = (Geography.Of(source.Settings), new(), settings.Get(Strategies));
        SizeLimit? standing = Past(settings, map).LastOrDefault().Measures?.SizeLimit;
        foreach ((int i, Strategy strategy) in strategies.Index())
        {
            problems.Try(() =>
            {
                foreach (Settings given in strategy.Ends) MeasureKeys.Read(given, settings, map, standing);
                if (strategy.Given.FindValue(Strategy.By) is { } by && (by < first || by > last)) throw strategy.Given.Wrong(Strategy.By, $"`by` must lie within `years`, {first} to {last}.");
                strategy.Given.Find(Strategy.Reach)?.In(["bmsy", .. strategies.Take(i).Where(other => !other.IsSwept).Select(other => other.Name)], "earlier strategy");
            });
        }
        problems.ThrowIfAny();
    }

    public override void Run(StageRun run)
    {
        (Settings settings, StageRun source, (int first, int last)) = (run.Settings, run.Within(run.Get(Model)), run.Get(Years));
        (Geography map, int horizon) = (Geography.Of(source.Settings), settings.FindValue(Horizon) ?? last);
        (int Year, Settings Given, Measures Measures)[] past = Past(settings, map);
        OperatingModels models = OperatingModels.Of(run, source, unfished: (settings.Find(Start) ?? (past.Length > 0 ? "unfished" : "")) == "unfished");
        int start = models.FirstYear ?? (past.Length > 0 ? past[0].Year : first);
        if (start > (past.Length > 0 ? past[0].Year : first)) throw settings.Wrong(past.Length > 0 ? History : Years, $"`{source.Stage.Name}` has catches up to {start - 1}, so the projection cannot start before {start}. Give a later year.");
        Measures Checked(Settings given, Measures measures)
        {
            MeasureKeys.Verify(measures, given, models.Best, map);
            return measures;
        }
        Measures MeasuresOf(Settings given) => Checked(given, MeasureKeys.Read(given, settings, map, past.LastOrDefault().Measures?.SizeLimit));
        foreach ((_, Settings given, Measures measures) in past) Checked(given, measures);
        foreach (Settings given in run.Get(Strategies).SelectMany(strategy => strategy.Ends)) MeasuresOf(given);

        OperatingModel[] members = [.. models.Members.Select(member => member with
        {
            Species = [.. member.Species.Select(one => one with { Sigma = settings.FindValue(Sigma) ?? one.Sigma, Autocorrelation = settings.FindValue(Autocorrelation) ?? 0 })],
        })];
        int replicates = members.Length == 1 && members[0].Species.All(one => one.Sigma == 0) ? 1 : run.Get(Replicates);
        RefuseIfTooLarge(settings, members[0], replicates, last - start + 1);
        var usual = new Measures();
        var projection = new Projection(members, replicates, run.Random, start, [.. Sequences.Through(start, first - 1).Select(year => past.LastOrDefault(period => period.Year <= year).Measures ?? usual)]);
        if (projection.Shortfalls.Count > 0) run.Warn($"the `history` has a catch that is unobtainable in {Words.List(projection.Shortfalls)}, in some replicates or all. They take what they can.");
        string[] species = [.. models.Best.Species.Select(one => one.Name)];
        run.Method = $"{models.Method} " + (replicates == 1 && members[0].Species.All(one => one.Sigma == 0) ? "Recruitment follows its curve exactly, so there are no intervals, and each probability is 0 or 1."
            : $"Every strategy meets the same {replicates:N0} replicates of lognormal recruitment. Values are medians over them, and the limits hold 95% of them.");
        Describe(run, models, projection, species);

        (GoalSolver solver, List<Tried> tried, List<SweepPoint> swept) = (new(run, models, projection, MeasuresOf), [], []);
        foreach (Strategy strategy in run.Get(Strategies))
        {
            (Course Course, Scorecard Score) Try(Settings given, bool summarise) => MeasuresOf(given) is var measures && projection.Run(measures, last, summarise) is var course
                ? (course, Scorecard.Of(course, horizon, measures, settings, models, projection.MemberOf)) : default;
            if (strategy.IsSwept)
            {
                swept.AddRange(strategy.Steps.Select(value => new SweepPoint(strategy, value, Try(strategy.At(value), summarise: false).Score)));
                continue;
            }
            (Settings Settings, double Value)? settled = solver.Settle(strategy, horizon);
            if (strategy.IsSolved) run.Estimate(strategy.Open!, settled?.Value ?? double.NaN, strategy.Name);
            if (settled is null) continue;
            (Course course, Scorecard score) = Try(settled.Value.Settings, summarise: true);
            tried.Add(new Tried(strategy.Name, score, [.. projection.History, .. course.Spreads]));
            foreach ((int s, OrderedDictionary<string, Estimate> stock) in score.Species.Index())
                foreach ((string name, Estimate value) in stock) run.Estimate(name, Plain(value, replicates), species.Length == 1 ? strategy.Name : $"{strategy.Name}/{species[s]}");
            foreach ((string name, Estimate value) in score.Fishery) run.Estimate(name, Plain(value, replicates), strategy.Name);
            if (score["p_unobtainable"].Value is > 0 and var chance)
                run.Warn($"the catch limit of the strategy {Words.Quote(strategy.Name)} is unobtainable{(replicates > 1 ? $" in {Words.Percent(chance)} of the replicates" : "")}: in some year the stock cannot supply it, and the catch is what {Words.Percent(Measures.MostTaken)} of the selected fish give.");
        }
        if (tried.Count > 0)
        {
            var report = new ProjectionReport(run, tried, species, map, (first, last), horizon);
            report.Tables();
            report.Figures();
            Headline(run, tried, species, horizon);
        }
        if (swept.Count > 0) SweepReport.Write(run, swept, species, horizon);
    }

    /// <summary>One replicate has no interval.</summary>
    private static Estimate Plain(Estimate value, int replicates) => replicates == 1 ? value.Value : value;

    private static (int Year, Settings Given, Measures Measures)[] Past(Settings settings, Geography map)
    {
        var periods = new List<(int Year, Settings Given, Measures Measures)>();
        foreach ((int year, Settings given) in (settings.Find(History) ?? []).Select(period => (int.TryParse(period.Name, out int year) && year >= 0 && year < settings.Get(Years).From ? year
            : throw new InputException(period.Place, $"`history` takes years before the strategies start in {settings.Get(Years).From}, and {Words.Quote(period.Name)} is not one."), period.Value)).OrderBy(period => period.Item1))
        {
            periods.Add((year, given, MeasureKeys.Read(given, settings, map, periods.LastOrDefault().Measures?.SizeLimit)));
        }
        return [.. periods];
    }

    private static void RefuseIfTooLarge(Settings settings, OperatingModel model, int replicates, int years)
    {
        if (years > Limits.Years) throw settings.Wrong(Years, $"with its history the projection runs {years:N0} years, past the limit of {Limits.Years:N0}. Check `years` and `history`.");
        long widest = model.Species.Select(one => one.Start.Stock.Structure).Sum(structure => Math.Max(years, Math.Max(structure.Cells, structure.Areas * structure.Seasons)));
        if (widest * replicates > Limits.ReplicateValues)
            throw settings.Wrong(Replicates, $"`replicates` times the years, or the model's size, is past the limit of {Limits.ReplicateValues:N0}. Use {Limits.ReplicateValues / widest:N0} or fewer.");
    }

    private static void Describe(StageRun run, OperatingModels models, Projection projection, string[] species)
    {
        run.Estimate("replicates", projection.MemberOf.Length);
        foreach ((int s, SpeciesModel stock) in models.Best.Species.Index())
        {
            string group = species.Length == 1 ? EstimateRow.All : species[s];
            run.Estimate("initial_depletion", Plain(Percentiles.Median(projection.Before.Species[s].Depletion), projection.MemberOf.Length), group);
            run.Estimate("fmsy", models.Fmsy[s], group);
            run.Estimate("bmsy", stock.B0 * stock.DepletionAtMsy, group);
            if (run.Settings.FindValue(MeasureKeys.Catchability) is { } q) run.Estimate("emsy", models.Fmsy[s] / q, group);
        }
    }

    private static void Headline(StageRun run, List<Tried> tried, string[] species, int horizon)
    {
        foreach ((int s, string name) in species.Index())
        {
            Tried[] ranked = [.. tried.OrderBy(each => each.Score["final_depletion", s].Value)];
            string At(Tried each) => $"{Words.Percent(each.Score["final_depletion", s].Value)} of unfished under {each.Name}";
            string[] safe = [.. tried.Where(each => each.Score["p_above_limit", s].Value >= 0.5).Select(each => each.Name)];
            run.Headline(Topic.Status, $"In {horizon}, median spawning biomass{(species.Length > 1 ? $" of {name}" : "")} {(tried.Count == 1 ? $"is {At(ranked[0])}" : $"ranges from {At(ranked[0])} to {At(ranked[^1])}")}. "
                + $"It is at or above the {Words.Percent(run.Get(Scorecard.Limit))} limit under {(safe.Length == 0 ? "no strategy" : safe.Length == tried.Count ? "every strategy" : Words.List(safe))}.",
                species.Length == 1 ? "depletion" : Words.Slug($"depletion-{name}", _ => false));
        }
    }
}
