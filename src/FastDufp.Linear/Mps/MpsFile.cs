namespace FastDufp.Linear.Mps;

/// <summary>MPS as a file: the choice between the free and the fixed format.</summary>
internal static class MpsFile
{
    public static LinearModel Read(ModelText text)
    {
        // Nothing in a file says which format it has. Only names with spaces need the fixed one, and they fail as free.
        try
        {
            return new MpsReader(new MpsLines(text, isFixed: false)).Read();
        }
        catch (MpsFormatException asFree)
        {
            try
            {
                return new MpsReader(new MpsLines(text, isFixed: true)).Read();
            }
            catch (MpsFormatException asFixed) when (asFixed.Line <= asFree.Line)
            {
                throw asFree;
            }
        }
    }
}
