package samples

import kotlin.test.Test
import kotlin.test.assertEquals

class GreetingSamples {
    @Test
    fun greet() {
        // SampleStart
        val names = listOf("Ada", "Grace")
        val greeting = names.joinToString(prefix = "Hello, ")
        // SampleEnd
        assertEquals("Hello, " + names.joinToString(), greeting)
    }

    @Test
    fun shout() {
        // SampleStart
        val loud = "hello".uppercase()
        // SampleEnd
        assertEquals("HELLO", loud)
    }
}
