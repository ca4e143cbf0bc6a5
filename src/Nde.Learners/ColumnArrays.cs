using Nde.Support;

namespace Nde;

/// <summary>Columns as arrays, without a copy, for hot loops. The arrays must not be written to.</summary>
internal static class ColumnArrays
{
    public static double[] Column(this Features features, int index) => features.Columns[index].Values.Raw();

    extension(Variable variable)
    {
        public double[] Raw => variable.Values.Raw();

        /// <summary>Takes the array over.</summary>
        public static Variable Own(string name, double[] values) => new(name, Frozen.Own(values));
    }
}
