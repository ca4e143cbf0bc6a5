using System.Numerics;

namespace Nde.Support;

/// <summary>The xoshiro256** generator. Unlike the framework's, its stream is the same in every .NET release.</summary>
internal sealed class SeededRandom : Random
{
    private const ulong GoldenGamma = 0x9E3779B97F4A7C15;

    private ulong _s0;
    private ulong _s1;
    private ulong _s2;
    private ulong _s3;

    public SeededRandom(long seed)
        : base(0)
    {
        _s0 = Scramble((ulong)seed + GoldenGamma);
        _s1 = Scramble(_s0 + GoldenGamma);
        _s2 = Scramble(_s1 + GoldenGamma);
        _s3 = Scramble(_s2 + GoldenGamma);
    }

    /// <summary>The seed of one piece of work, so that results do not depend on the order in which work is done.</summary>
    public static long Derive(long seed, params ReadOnlySpan<long> path)
    {
        var state = Scramble((ulong)seed + GoldenGamma);
        foreach (var step in path)
            state = Scramble((state ^ Scramble((ulong)step + GoldenGamma)) + GoldenGamma);
        return (long)state;
    }

    public ulong NextBits()
    {
        var result = BitOperations.RotateLeft(_s1 * 5, 7) * 9;
        var shifted = _s1 << 17;
        _s2 ^= _s0;
        _s3 ^= _s1;
        _s1 ^= _s2;
        _s0 ^= _s3;
        _s2 ^= shifted;
        _s3 = BitOperations.RotateLeft(_s3, 45);
        return result;
    }

    public override double NextDouble() => (NextBits() >> 11) * (1.0 / (1UL << 53));

    public override int Next() => Next(int.MaxValue);

    public override int Next(int maxValue) => (int)Math.BigMul(NextBits(), (ulong)maxValue, out _);

    public override int Next(int minValue, int maxValue) =>
        (int)(minValue + (long)Math.BigMul(NextBits(), (ulong)((long)maxValue - minValue), out _));

    public override void NextBytes(byte[] buffer) => NextBytes(buffer.AsSpan());

    public override void NextBytes(Span<byte> buffer)
    {
        foreach (ref var value in buffer)
            value = (byte)(NextBits() >> 56);
    }

    /// <summary>0 to <paramref name="count"/> − 1 in random order.</summary>
    public int[] Permutation(int count)
    {
        var order = new int[count];
        for (var i = 0; i < count; i++)
        {
            var j = Next(i + 1);
            order[i] = order[j];
            order[j] = i;
        }
        return order;
    }

    protected override double Sample() => NextDouble();

    private static ulong Scramble(ulong x)
    {
        x = (x ^ (x >> 30)) * 0xBF58476D1CE4E5B9;
        x = (x ^ (x >> 27)) * 0x94D049BB133111EB;
        return x ^ (x >> 31);
    }
}
