using FastDufp.Model;

namespace FastDufp.Formulations;

/// <summary>Refuses a model before it takes the memory.</summary>
internal static class ModelSize
{
    /// <exception cref="InvalidInputException">The model is too large.</exception>
    public static void Require(string model, long nonzeros, long most, string advice)
    {
        if (nonzeros > most)
        {
            throw new InvalidInputException(
                null,
                $"the {model} model would have about {Wording.Count(nonzeros, "nonzero")}, and the limit is {Wording.Count(most, "nonzero")}. {advice}"
            );
        }
    }
}
