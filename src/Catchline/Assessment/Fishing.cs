namespace Catchline.Assessment;

internal enum CatchEquation
{
    /// <summary>Fishing and natural deaths compete all season; the rate is an instantaneous F.</summary>
    Baranov,

    /// <summary>Half of M, the catch, then half of M; the rate is the share of selected fish taken.</summary>
    Pope,
}

/// <summary>What becomes of one fish in one season.</summary>
/// <param name="Survives">The chance that it is alive at the end.</param>
/// <param name="Caught">The chance that it is caught.</param>
/// <param name="AtMidSeason">The chance that it is alive after half of the natural deaths and half of the catch.</param>
internal readonly record struct Fate(double Survives, double Caught, double AtMidSeason)
{
    /// <summary>Past this share, Pope's survivors shrink smoothly towards zero and never below it.</summary>
    public const double LargestHarvestRate = 0.95;

    /// <summary>The one place where fish die. <paramref name="pressure"/> is the season's rate times the selectivity.</summary>
    public static Fate Of(CatchEquation equation, double m, double pressure)
    {
        if (equation == CatchEquation.Baranov)
        {
            double z = m + pressure, survives = Math.Exp(-z);
            return new Fate(survives, z > 0 ? pressure / z * (1 - survives) : 0, Math.Sqrt(survives));
        }
        const double Floor = 1 - LargestHarvestRate;
        double half = Math.Exp(-m / 2), escapes = 1 - pressure >= Floor ? 1 - pressure : Floor / (2 - ((1 - pressure) / Floor));
        return new Fate(half * escapes * half, half * pressure, half * (1 + escapes) / 2);
    }
}

/// <summary>How a stock is fished.</summary>
/// <param name="Equation">The timing of the catch.</param>
/// <param name="Selectivity">By season and cell.</param>
internal sealed record Fishing(CatchEquation Equation, double[][] Selectivity);
