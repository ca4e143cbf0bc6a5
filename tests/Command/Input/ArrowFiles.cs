using Nde.Support;
using ParquetSharp;
using ParquetSharp.IO;
using Encoding = ParquetSharp.Encoding;

namespace Nde.Tests.Command.Input;

/// <summary>Parquet files from Apache Arrow's C++ writer, with random values of every flat type.</summary>
internal sealed class ArrowFiles(int rows)
{
    private readonly SeededRandom _random = new(11);
    private readonly List<(Column Column, Action<ColumnWriter> Write, Encoding[] Encodings)> _columns = [];

    /// <param name="rows">In each of two row groups.</param>
    /// <param name="encoding">For the types that it suits. The others are plain.</param>
    /// <param name="choose">Sets the writer's other options.</param>
    public static byte[] Write(int rows, Encoding encoding, Action<WriterPropertiesBuilder> choose)
    {
        var columns = new ArrowFiles(rows).EveryType();
        using var builder = new WriterPropertiesBuilder().DataPagesize(600).WriteBatchSize(150);
        if (encoding == Encoding.RleDictionary)
            // So small that columns of many values go over to plain pages part of the way through.
            builder.DictionaryPagesizeLimit(1000);
        else
            builder.DisableDictionary();
        foreach (var (column, _, _) in columns.Where(column => column.Encodings.Contains(encoding)))
            builder.Encoding(column.Name, encoding);
        choose(builder);

        using var file = new MemoryStream();
        using var sink = new ManagedOutputStream(file, leaveOpen: true);
        using var properties = builder.Build();
        using var writer = new ParquetFileWriter(sink, [.. columns.Select(column => column.Column)], properties);
        for (var part = 0; part < 2; part++)
        {
            using var group = writer.AppendRowGroup();
            foreach (var (_, write, _) in columns)
                write(group.NextColumn());
        }
        writer.Close();
        return file.ToArray();
    }

    private List<(Column Column, Action<ColumnWriter> Write, Encoding[] Encodings)> EveryType()
    {
        Encoding[] split = [Encoding.ByteStreamSplit];
        Encoding[] whole = [Encoding.DeltaBinaryPacked, .. split];
        Encoding[] sameLength = [Encoding.DeltaByteArray, .. split];
        Encoding[] text = [Encoding.DeltaByteArray, Encoding.DeltaLengthByteArray];
        DateTime Moment() => DateTime.UnixEpoch.AddSeconds((int)_random.NextBits());
        TimeSpan Clock() => TimeSpan.FromSeconds(_random.Next(86_400));

        Add([Encoding.Rle], () => _random.Next(2) == 0);
        Add([Encoding.Rle], () => _random.Next(40) > 0);
        Add(whole, () => (sbyte)_random.NextBits());
        Add(whole, () => (byte)_random.NextBits());
        Add(whole, () => (short)_random.NextBits());
        Add(whole, () => (ushort)_random.NextBits());
        Add(whole, () => (int)_random.NextBits());
        Add(whole, () => (uint)_random.NextBits());
        Add(whole, () => (long)_random.NextBits());
        Add(whole, () => (long)_random.NextBits() >> _random.Next(64));
        Add(whole, _random.NextBits);
        Add(whole, () => 7);
        Add(split, () => (float)(_random.NextDouble() - 0.5));
        Add(split, () => _random.Next(20) == 0 ? double.NaN : 1e6 * (_random.NextDouble() - 0.5));
        Add(sameLength, () => (Half)(100 * _random.NextDouble() - 50));
        Add(sameLength, () => (int)_random.NextBits() / 1000m, LogicalType.Decimal(29, 3));
        Add(sameLength, () => new Guid(_random.Next(), 1, 2, 3, 4, 5, 6, 7, 8, 9, 10), LogicalType.Uuid());
        Add(split, () => (short)_random.NextBits() / 100m, LogicalType.Decimal(7, 2));
        Add(split, () => (int)_random.NextBits() / 10m, LogicalType.Decimal(15, 1));
        Add(whole, () => new Date(Moment()));
        Add(whole, Moment, LogicalType.Timestamp(true, TimeUnit.Millis));
        Add(whole, Moment, LogicalType.Timestamp(false, TimeUnit.Micros));
        Add(whole, () => new DateTimeNanos(Moment()));
        Add(whole, Clock, LogicalType.Time(true, TimeUnit.Millis));
        Add(whole, Clock, LogicalType.Time(true, TimeUnit.Micros));
        Add(whole, () => new TimeSpanNanos(Clock()));
        Add([], () => new Int96(_random.Next(), _random.Next(20_000), 2_440_000 + _random.Next(20_000)));
        AddColumn(text, () =>
            _random.Next(5) == 0 ? null : ((string[])["", "Genève", "Gent", "東京"])[_random.Next(4)]
        );
        AddColumn(text, () => "person " + Grid.Text(_random.Next(100_000)));
        AddColumn(text, () => Forms.Utf8("x" + Grid.Text(_random.Next(9))));
        AddColumn(text, () => (string?)null);
        AddColumn(whole, () => (int?)null);
        return _columns;
    }

    private void Add<T>(Encoding[] encodings, Func<T> value, LogicalType? type = null)
        where T : struct
    {
        AddColumn(encodings, value, type);
        AddColumn(encodings, () => _random.Next(5) == 0 ? default(T?) : value(), type);
    }

    private void AddColumn<T>(Encoding[] encodings, Func<T> value, LogicalType? type = null)
    {
        void Write(ColumnWriter column)
        {
            using var writer = column.LogicalWriter<T>();
            writer.WriteBatch(Enumerable.Range(0, rows).Select(_ => value()).ToArray());
        }
        _columns.Add((new Column<T>("c" + Grid.Text(_columns.Count), type), Write, encodings));
    }
}
