using Catchline.Assessment;
using Catchline.Biology;
using Catchline.Pipelines.Keys;

namespace Catchline.Pipelines.Stages;

/// <summary>The keys that describe a stock to the population core.</summary>
internal static class StockKeys
{
    public static readonly Key<Linked<GrowthCurve>> Growth = BiologyKeys.Growth.Required("growth", "Length at age.");
    public static readonly Key<Linked<LengthWeight>> Weight = BiologyKeys.Weight.Required("length_weight", "Weight at length.");
    public static readonly Key<Linked<Ogive>> Maturity = BiologyKeys.Maturity.Required("maturity", "The share mature; delta = 0 is a knife edge.");
    public static readonly Key<Linked<MortalityAtAge>> Mortality = BiologyKeys.Mortality.Required("mortality", "Natural mortality. A list has a rate for each of `ages`.");
    public static readonly Key<Linked<Ogive>> Selectivity = BiologyKeys.Selectivity.Required("selectivity", "The share that the gear selects.");
    public static readonly Key<(int From, int To)> Ages = Shapes.AgeRange.Required("ages", "The age of recruits, and the oldest age.");
    public static readonly Key<bool> PlusGroup = Shapes.Flag.Default("plus_group", "true", true, "Whether the oldest age holds all older fish too.");

    public static readonly Shape<Linked<double>> Steepness = Shapes.OrEstimate(Shapes.NumberThat("a number above 0.2 and up to 1", value => value is > 0.2 and <= 1), cap: 1).Then<Linked<double>>(steepness => inputs => Math.Max(0.201, steepness(inputs)));

    public static IReadOnlyList<Key> All => [Growth, Weight, Maturity, Mortality, Selectivity, Ages, PlusGroup];

    public static void Check(Settings settings)
    {
        (int first, int last) = settings.Get(Ages);
        if (Rates(settings) is { Items.Count: > 1 and var count } && count != last - first + 1)
            throw settings.Wrong(Mortality, $"`mortality` lists {count} rates, but `ages` runs from {first} to {last}. Give one rate, or one for each of those {last - first + 1} ages.");
    }

    public static (Structure Structure, LifeHistory Life, Ogive Gear) Read(Settings settings, Upstream inputs)
    {
        (int first, int last) = settings.Get(Ages);
        MortalityAtAge mortality = settings.Get(Mortality)(inputs);
        return (new Structure(first, last, settings.Get(PlusGroup)),
            new LifeHistory(settings.Get(Growth)(inputs), settings.Get(Weight)(inputs), settings.Get(Maturity)(inputs), Rates(settings) is null ? mortality : mortality with { FirstAge = first }),
            settings.Get(Selectivity)(inputs));
    }

    public static void WarnOfUnits(StageRun run)
    {
        (_, LifeHistory life, Ogive gear) = Read(run.Settings, run.Upstream);
        BiologyKeys.CheckWeight(run, life.Growth, life.Weight);
        // A length given in cm lies below that of almost every fish.
        foreach ((string key, Ogive curve) in new[] { ("maturity", life.Maturity), ("selectivity", gear) })
        {
            if (curve is Logistic { ByAge: false, X50: > 0 and var l50 } && (l50 < 0.11 * life.Growth.Linf || l50 > life.Growth.Linf))
                run.Warn($"`{key}` has l50 = {Words.Round(l50)} mm, and `growth` has Linf = {Words.Round(life.Growth.Linf)} mm. Check that both are in mm, or say length_unit = \"cm\".");
        }
    }

    private static ListNode? Rates(Settings settings) => (settings.Map.Entries[Mortality.Name] is MapNode given ? given.Entries["value"] : settings.Map.Entries[Mortality.Name]) as ListNode;
}
