namespace Nde.Input;

/// <summary>One column's cells, each a number, a word or missing.</summary>
/// <param name="name">As the header spells it.</param>
/// <param name="numbers">NaN where the cell is no number.</param>
/// <param name="wordCodes">Each row's index in <paramref name="words"/>, or -1. Null if there are no words.</param>
/// <param name="words">Each distinct text once. An integer too long for a double is both a word and a number.</param>
internal sealed class Column(string name, double[] numbers, int[]? wordCodes, IReadOnlyList<string> words)
{
    public string Name => name;

    /// <summary>Shared, so it must not be written to.</summary>
    public double[] Numbers => numbers;

    public IReadOnlyList<string> Words => words;

    /// <summary>The decimal mark, if the column's own numbers show it.</summary>
    public char? DecimalMark { get; init; }

    /// <summary>In a column with words, one such as NA that was read as missing.</summary>
    public string? LostLabel { get; init; }

    /// <summary>For each word that is a value label, the value that it labels. A labelled number is both word and number.</summary>
    public IReadOnlyDictionary<int, string> Codes { get; init; } = new Dictionary<int, string>();

    /// <summary>Whether every value has a label.</summary>
    public bool IsLabelled { get; init; }

    public int WordCode(int row) => wordCodes is null ? -1 : wordCodes[row];

    public bool IsNumber(int row) => !double.IsNaN(numbers[row]);

    public bool IsWord(int row) => WordCode(row) >= 0 && !IsNumber(row);

    public bool IsMissing(int row) => !IsNumber(row) && WordCode(row) < 0;

    public string Text(int row) => WordCode(row) >= 0 ? words[WordCode(row)] : CellText.Of(numbers[row]);

    /// <summary>A copy in which words are the numbers given for them. NaN leaves a word as it is.</summary>
    public Column WithNumbers(Func<string, double> numberOf)
    {
        if (wordCodes is null)
            return this;
        var (replacements, newNumbers, newCodes) = (
            words.Select(numberOf).ToArray(),
            numbers.ToArray(),
            wordCodes.ToArray()
        );
        for (var row = 0; row < numbers.Length; row++)
        {
            if (IsWord(row) && replacements[wordCodes[row]] is var number && !double.IsNaN(number))
                (newNumbers[row], newCodes[row]) = (number, -1);
        }
        return new(name, newNumbers, newCodes, words)
        {
            DecimalMark = DecimalMark,
            Codes = Codes,
            IsLabelled = IsLabelled,
        };
    }
}
