package org.example;

import static org.junit.Assert.assertEquals;

import org.junit.Test;

public class SlugsTest {
    @Test
    public void slugOfTitle() {
        // SampleStart
        String slug = Slugs.of("Hello, world!");
        // SampleEnd
        assertEquals("hello-world", slug);
    }
}
