namespace FastDufp;

/// <summary>Lets a parser name places only, and its caller the file.</summary>
[Microsoft.CodeAnalysis.Embedded]
internal static class Blame
{
    extension(InvalidInputException)
    {
        /// <summary>
        /// Runs <paramref name="work"/>, and blames <paramref name="file"/> for bad input that names no file yet.
        /// </summary>
        public static T Blaming<T>(string file, Func<T> work)
        {
            try
            {
                return work();
            }
            catch (InvalidInputException fault) when (fault.File is null)
            {
                throw new InvalidInputException(fault.Place, fault.Cause, file, fault);
            }
        }
    }
}
