import fs from 'node:fs';
import * as assert from 'uvu/assert';
import { folder } from '../support/repo.ts';

const SHAPES = `package org.example.shapes

/** Something that can be drawn. */
interface Shape {
    /** The surface that it covers. */
    val area: Double

    /** Says what it is. */
    fun describe(): String
}

/** A place on the plane. */
data class Point(val x: Double, val y: Double)

/**
 * A round [Shape].
 *
 * # Content
 *
 * | Radius | Area |
 * | --- | --- |
 * | 1 | 3.14 |
 *
 * ### Search
 *
 * \`\`\`kotlin
 * val unit = Circle(Point(0.0, 0.0), 1.0) // "a < b"
 * \`\`\`
 */
class Circle(val centre: Point, val radius: Double) : Shape {
    override val area: Double get() = 3.14 * radius * radius

    /**
     * Makes it larger. The centre stays.
     *
     * @param by what to add to the radius
     * @throws IllegalArgumentException if it is negative
     */
    fun grow(by: Double): Circle = this

    /** Makes it reach a point. */
    fun grow(to: Point): Circle = this

    /**
     * Moves it along a path.
     *
     * @return where it ends
     */
    fun translateAlong(path: List<Point>, steps: Int = 10, onStep: (Point, Int) -> Unit): Circle = this

    @Deprecated("It changed the circle.", ReplaceWith("grow(by)"))
    fun inflate(by: Double) {}

    fun größe(): Int = 0
}

/** The least circle around it. */
fun Shape.boundingCircle(): Circle = TODO()
`;

/** Each line tries another way to run a script or to reach another site. */
const HOSTILE_KOTLIN = `package org.example.canvas

/**
 * Trap <script>window.ran = 1</script> <img src=x onerror="window.ran = 1"> \`</script><script>window.ran = 1</script>\`.
 *
 * [one](javascript:window.ran=1) <a href="JaVa&#9;Script:window.ran=1" onclick="window.ran = 1">two</a>
 * [three](data:text/html,x) ![a chart](https://example.invalid/chart.png)
 * [![a badge](https://example.invalid/badge.svg)](https://example.invalid/)
 * <iframe src="https://example.invalid/"></iframe> <style>@import "https://example.invalid/a.css";</style>
 * <svg onload="window.ran = 1"></svg> <meta http-equiv="refresh" content="0; url=https://example.invalid/">
 *
 * # "><img src=x onerror=window.ran=1>
 *
 * \`\`\`"><script>window.ran=1</script>
 * </code></pre><script>window.ran = 1</script>
 * \`\`\`
 *
 * \`\`\`html
 * <script>window.ran = 1</script>
 * \`\`\`
 */
class Trap(val text: String = "<script>window.ran = 1</script>") {
    /** Named to break out. */
    fun \`a" onfocus="alert(1)" x="&lt\`(other: evil.Thing) {}
}
`;

/** Two modules in three languages. */
export const LIBRARY = {
  '.korrorc.json': {
    sourceLinks: [{ dir: 'shapes', url: 'https://example.invalid/shapes', suffix: '#L' }],
    api: { module: 'Drawing <b>&' },
  },
  'shapes/.korrorc.json': { api: { module: 'shapes' } },
  'shapes/src/commonMain/kotlin/Shapes.kt': SHAPES,
  'shapes/src/jvmMain/kotlin/Awt.kt': 'package org.example.shapes\n\n/** For AWT. */\nfun Circle.toAwt(): Any = 1\n',
  'canvas/.korrorc.json': { api: { module: 'canvas' } },
  'canvas/src/main/kotlin/Trap.kt': HOSTILE_KOTLIN,
  'canvas/src/main/java/Canvas.java': `package org.example.canvas;

import org.example.shapes.Circle;

/** What shapes are drawn on. */
public class Canvas {
    /** Draws a {@link Circle}. <a href="javascript:window.ran=1">Now</a>. */
    public void draw(Circle circle) {}
}
`,
  'web/.korrorc.json': { api: { module: 'web', entryPoints: 'index.ts' } },
  'web/index.ts': `/** How to draw. */
export interface Options {
  '</script><img src=x onerror=window.ran=1>'?: boolean;
  onDraw: (first: string, second: number) => void;
}

export type Painter = (settingsOfTheWholeDrawing: ReadonlyMap<string,ExtraordinarilyLongNameOfAnImportedSetting>) => void;

export type Fill = 'none' | 'solid' | { pattern: string; scale: number };
`,
};

export const filesUnder = (repo, out) =>
  fs
    .readdirSync(repo.path(out), { recursive: true, encoding: 'utf8' })
    .map((path) => path.replaceAll('\\', '/'))
    .filter((path) => fs.statSync(repo.path(`${out}/${path}`)).isFile())
    .sort();

/** Builds a site, and gives the text of its files by path. */
export function build(repo, out, ...flags) {
  const { status, output } = repo.korro('api', '--out', out, ...flags);
  assert.is(status, 0, output);
  return new Map(filesUnder(repo, out).map((path) => [path, repo.read(`${out}/${path}`)]));
}

export const library = (more = {}) => folder({ ...LIBRARY, ...more });
