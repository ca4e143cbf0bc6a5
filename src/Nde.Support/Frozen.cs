using System.Collections;

namespace Nde.Support;

/// <summary>A read-only list that compares by content, so that records holding one do too.</summary>
internal sealed class Frozen<T>(T[] items) : IReadOnlyList<T>
{
    internal T[] Items { get; } = items;

    public int Count => Items.Length;

    public T this[int index] => Items[index];

    public IEnumerator<T> GetEnumerator() => ((IEnumerable<T>)Items).GetEnumerator();

    IEnumerator IEnumerable.GetEnumerator() => Items.GetEnumerator();

    public override bool Equals(object? obj) =>
        obj is Frozen<T> other && Items.AsSpan().SequenceEqual(other.Items, EqualityComparer<T>.Default);

    public override int GetHashCode() => Items.Length == 0 ? 0 : HashCode.Combine(Items.Length, Items[0], Items[^1]);

    public override string ToString() => $"[{Count} items]";
}

internal static class Frozen
{
    /// <summary>A frozen copy; a list that is already frozen is shared.</summary>
    public static IReadOnlyList<T> Freeze<T>(this IEnumerable<T> items) => items as Frozen<T> ?? new([.. items]);

    /// <summary>Freezes without copying. Nobody may write to the array afterwards.</summary>
    public static IReadOnlyList<T> Own<T>(T[] items) => new Frozen<T>(items);

    public static IReadOnlyList<T> Empty<T>() => new Frozen<T>([]);

    /// <summary>The array behind a list, for hot loops. It must not be written to.</summary>
    public static T[] Raw<T>(this IReadOnlyList<T> items) =>
        items is Frozen<T> frozen ? frozen.Items : items as T[] ?? [.. items];
}
