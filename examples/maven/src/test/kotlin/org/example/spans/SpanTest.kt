package org.example.spans

import org.junit.jupiter.api.Assertions.assertEquals
import org.junit.jupiter.api.Test

class SpanTest {
    @Test
    fun chunks() {
        val parts = Span(0, 10).chunked(length = 4)
        assertEquals(listOf(4, 4, 2), parts.map { it.size })
    }
}
