package org.example.spans

/** Some of the whole numbers. */
interface Region {
    /** How many numbers it holds. */
    val size: Int

    /** Whether it holds [number]. */
    operator fun contains(number: Int): Boolean

    /** Whether it holds no number. */
    fun isEmpty(): Boolean = size == 0
}

/** A [Region] with no gap: the numbers from `start` up to `end`, which is left out. */
class Span(start: Int, end: Int) : Region {
    private val range = start until end

    override val size: Int get() = range.count()

    override fun contains(number: Int): Boolean = number in range

    /**
     * Cuts it into spans of equal length, in order.
     *
     * @param length how many numbers each part holds
     * @param keepRest whether to keep a last part that is shorter
     * @throws IllegalArgumentException if [length] is not positive
     * @sample org.example.spans.SpanTest.chunks
     */
    fun chunked(length: Int, keepRest: Boolean = true): List<Span> =
        range.windowed(length, length, keepRest) { Span(it.first(), it.last() + 1) }

    /** Makes it longer at both ends. */
    fun grow(by: Int): Span = grow(by, by)

    /** Makes it longer by [before] at its start, and by [after] at its end. */
    fun grow(before: Int, after: Int): Span = Span(range.first - before, range.last + 1 + after)

    /** Makes it longer at both ends. */
    @Deprecated("It has a plainer name now.", ReplaceWith("grow(by)"))
    fun inflate(by: Int): Span = grow(by)
}

/** The span of the same numbers. */
fun IntRange.toSpan(): Span = Span(first, last + 1)

/** The numbers in [all] that it holds. */
fun Region.select(all: Iterable<Int>): List<Int> = all.filter { it in this }
