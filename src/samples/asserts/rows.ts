// The assertions that Korro knows. Each row is written as the test would be, with a hole for each argument:
//
//   $actual    the value under test          $expected  the value that it must equal
//   $action    a function that must throw    $error     the class that it throws
//   $includes  text or a pattern that the error's message must hold
//   $message   a string for the failure; it may be absent, with its comma and all that follows it
//   $rest      the same, but of any kind     $any       one argument that says nothing of the result
//
// The rows of `rewriteAsserts` print what fills their holes, so these take any expression:
//
//   $subject   the value or the condition    $output    what the value must print as
//   $reason    the failure's message         $type      the name of the class that is thrown
//
// `a|b` is either word. Type arguments count only where a row has them. The first row that fits decides.
import type { Dialect } from '../syntax/tree.ts';

export interface AssertionRow {
  readonly pattern: string;
  /** The expected value, for a row that names it by a word of its own. */
  readonly value?: string;
  /** `throws` and `runs` are for an `$action`, or for an `$actual` that must throw or reject. */
  readonly claim?: 'throws' | 'runs';
  readonly isAwaited?: boolean;
  /** The row holds only in a file that imports this. */
  readonly from?: RegExp;
}

const equal = (...patterns: string[]): AssertionRow[] => patterns.map((pattern) => ({ pattern }));
const throws = (...patterns: string[]): AssertionRow[] => patterns.map((pattern) => ({ pattern, claim: 'throws' }));
const runs = (...patterns: string[]): AssertionRow[] => patterns.map((pattern) => ({ pattern, claim: 'runs' }));
const awaited = (rows: AssertionRow[]): AssertionRow[] => rows.map((row) => ({ ...row, isAwaited: true }));
const importing = (from: RegExp, rows: AssertionRow[]): AssertionRow[] => rows.map((row) => ({ ...row, from }));

/** A row for each word that can stand at the `%`, with the value that the word means. */
const named = (pattern: string, values: Record<string, string>): AssertionRow[] =>
  Object.entries(values).map(([word, value]) => ({ pattern: pattern.replace('%', word), value }));

const EXPECT = 'expect($actual, $message)';
const TO_EQUAL = 'toBe|toEqual|toStrictEqual($expected)';
const TO_THROW = ['', '$includes', '$error'].map((hole) => `toThrow|toThrowError(${hole})`);

const SCRIPT: readonly AssertionRow[] = [
  // Vitest, Jest, Bun and Playwright
  ...equal(`${EXPECT}.${TO_EQUAL}`),
  ...awaited(equal(`await ${EXPECT}.resolves.${TO_EQUAL}`)),
  ...named(`${EXPECT}.%()`, { toBeNull: 'null', toBeUndefined: 'undefined', toBeNaN: 'NaN' }),
  ...awaited(named(`await ${EXPECT}.resolves.%()`, { toBeNull: 'null', toBeUndefined: 'undefined' })),
  ...throws(...TO_THROW.map((end) => `expect($action, $message).${end}`)),
  ...awaited(
    throws(...TO_THROW.flatMap((end) => ['$action', '$actual'].map((hole) => `await expect(${hole}).rejects.${end}`))),
  ),
  ...runs('expect($action).not.toThrow|toThrowError()', 'expect($action).to.not.throw()'),
  // Chai
  ...[`${EXPECT}.to`, '$actual.should'].flatMap((head) => [
    ...equal(...['', 'be.', 'deep.'].map((link) => `${head}.${link}equal|equals|eq|eql($expected, $message)`)),
    ...named(`${head}.be.%`, { true: 'true', false: 'false', null: 'null', undefined: 'undefined' }),
  ]),
  ...throws(...['', '$includes', '$error', '$error, $includes'].map((holes) => `expect($action).to.throw(${holes})`)),
  ...named('assert.%($actual, $rest)', { isTrue: 'true', isFalse: 'false', isNull: 'null', isUndefined: 'undefined' }),
  // node:assert, uvu and Chai's assert. A string after the function is the failure's message in the first two.
  ...equal('assert.equal|strictEqual|deepEqual|deepStrictEqual|is($actual, $expected, $rest)'),
  ...equal('assert($actual === $expected, $rest)', 'assert.ok($actual === $expected, $rest)'),
  ...throws(...['', ', $error'].map((hole) => `assert.throws($action${hole}, $message)`)),
  ...throws('assert.throws($action, $includes, $message)'),
  ...awaited(
    throws(
      ...['$action', '$actual'].flatMap((hole) =>
        ['', ', $error', ', $includes'].map((more) => `await assert.rejects(${hole}${more}, $message)`),
      ),
    ),
  ),
  ...runs('assert.doesNotThrow($action, $rest)', 'assert.not.throws($action, $rest)'),
  ...awaited(runs('await assert.doesNotReject($action, $rest)')),
];

const PYTHON: readonly AssertionRow[] = [
  ...equal('assert $actual == $expected, $rest'),
  ...named('assert $actual is %, $rest', { None: 'None', True: 'True', False: 'False' }),
  ...equal(
    'self.assertEqual|assertListEqual|assertTupleEqual|assertDictEqual|assertSetEqual|assertMultiLineEqual|assertIs($actual, $expected, $rest)',
  ),
  ...named('self.%($actual, $rest)', { assertIsNone: 'None' }),
  ...throws(
    'with pytest.raises($error): $action',
    'with pytest.raises($error, match=$includes): $action',
    'with self.assertRaises($error): $action',
    'with self.assertRaisesRegex($error, $includes): $action',
  ),
];

const JVM_EQUALS = 'assertEquals|assertSame|assertArrayEquals|assertIterableEquals|assertContentEquals';
const JVM_VALUES = { assertTrue: 'true', assertFalse: 'false', assertNull: 'null' };

const JVM: readonly AssertionRow[] = [
  // JUnit 4 has the message first, and TestNG the actual value.
  ...importing(/^org\.junit\.Assert\b/, [
    ...equal(`${JVM_EQUALS}($includes, $expected, $actual)`),
    ...named('%($includes, $actual)', JVM_VALUES),
  ]),
  ...importing(/^org\.testng\./, equal(`${JVM_EQUALS}($actual, $expected, $message)`)),
  // JUnit 5 and kotlin.test. A third argument that is no string is a tolerance, and the value is then not exact.
  ...equal(`${JVM_EQUALS}($expected, $actual, $message)`),
  ...named('%($actual, $message)', JVM_VALUES),
  ...throws('assertThrows|assertThrowsExactly($error, $action, $message)'),
  ...runs('assertDoesNotThrow($action, $rest)'),
  // AssertJ and Truth
  ...equal('assertThat($actual).isEqualTo|isSameAs($expected)'),
  ...named('assertThat($actual).%()', { isTrue: 'true', isFalse: 'false', isNull: 'null', isZero: '0' }),
  ...throws(
    'assertThatThrownBy($action).isInstanceOf|isExactlyInstanceOf($error)',
    'assertThatExceptionOfType($error).isThrownBy($action)',
  ),
];

const KOTLIN: readonly AssertionRow[] = [
  ...JVM,
  ...equal(
    'assertEquals(expected = $expected, actual = $actual)',
    'assertEquals(actual = $actual, expected = $expected)',
  ),
  ...equal('assert($actual == $expected)'),
  ...throws(
    'assertFailsWith|assertThrows|shouldThrow|shouldThrowExactly<$error> $action',
    'assertFailsWith|assertThrows($error) $action',
    'assertFails|shouldThrowAny $action',
    'assertThatThrownBy $action.isInstanceOf|isExactlyInstanceOf($error)',
  ),
  ...runs('assertDoesNotThrow|shouldNotThrowAny $action'),
  // Kotest
  ...equal('$actual shouldBe|shouldBeEqual $expected', '$actual.shouldBe|shouldBeEqual($expected)'),
  ...named('$actual.%()', { shouldBeTrue: 'true', shouldBeFalse: 'false', shouldBeNull: 'null' }),
];

/** Each way that Kotlin can pass these arguments: in any order by name, and without its name while each is in its place. */
function argumentLists(parameters: readonly string[], areInPlace = true): string[][] {
  if (parameters.length === 0) return [[]];
  return parameters.flatMap((parameter, i) => {
    const isInPlace = areInPlace && i === 0;
    const forms = isInPlace ? [parameter, parameter.replace(/^\w+ = /, '')] : [parameter];
    return argumentLists(parameters.toSpliced(i, 1), isInPlace).flatMap((rest) => forms.map((form) => [form, ...rest]));
  });
}

const calls = (name: string, ...parameters: string[]): string[] =>
  argumentLists(parameters).map((list) => `${name}(${list.join(', ')})`);

const REASON = 'message = $reason';

/** The calls of a function whose last parameters are an optional message and a lambda. */
const blockCalls = (name: string, ...first: string[]): string[] => [
  ...(first.length === 0 ? [`${name} $action`] : []),
  ...[first, [...first, REASON]].flatMap((parameters) => [
    ...calls(name, ...parameters).map((call) => `${call} $action`),
    ...calls(name, ...parameters, 'block = $action'),
  ]),
];

export const PRINTED_NAME = /^assert(?:Prints|True|False|Fails|FailsWith)$/;

/** The assertions that `rewriteAsserts` shows as prints. */
export const PRINTED: readonly AssertionRow[] = [
  ...equal(...calls('assertPrints', 'expression = $subject', 'expectedOutput = $output')),
  ...[...blockCalls('%'), ...calls('%', 'actual = $subject'), ...calls('%', 'actual = $subject', REASON)].flatMap(
    (pattern) => named(pattern, { assertTrue: 'true', assertFalse: 'false' }),
  ),
  ...throws(...blockCalls('assertFails'), ...blockCalls('assertFailsWith', 'exceptionClass = $type::class')),
  ...throws(...blockCalls('assertFailsWith<$type>')),
];

const RUST: readonly AssertionRow[] = [
  ...equal('assert_eq!($actual, $expected, $message)', 'assert!($actual == $expected, $message)'),
  { pattern: 'assert!(!$actual, $message)', value: 'false' },
  { pattern: 'assert!($actual, $message)', value: 'true' },
];

const GO: readonly AssertionRow[] = [
  ...equal('assert|require.Equal|Exactly|EqualValues($any, $expected, $actual, $rest)'),
  ...named('assert|require.%($any, $actual, $rest)', { True: 'true', False: 'false', Nil: 'nil' }),
  ...throws('assert|require.Panics($any, $action, $rest)'),
  ...runs('assert|require.NotPanics($any, $action, $rest)'),
];

const CSHARP: readonly AssertionRow[] = [
  // xUnit, and the classic model of NUnit and MSTest
  ...equal(
    'Assert.Equal|StrictEqual|Same($expected, $actual)',
    'Assert.AreEqual|AreSame($expected, $actual, $message)',
  ),
  ...named('Assert.%($actual, $message)', { 'True|IsTrue': 'true', 'False|IsFalse': 'false', 'Null|IsNull': 'null' }),
  ...throws('Assert.Throws|ThrowsAny|ThrowsException|Catch<$error>($action, $message)'),
  ...awaited(throws('await Assert.ThrowsAsync|ThrowsAnyAsync<$error>($action)')),
  ...runs('Assert.DoesNotThrow($action, $rest)'),
  // NUnit's constraints
  ...equal('Assert.That($actual, Is.EqualTo($expected), $rest)'),
  ...named('Assert.That($actual, Is.%, $rest)', { True: 'true', False: 'false', Null: 'null', Zero: '0' }),
  ...throws('Assert.That($action, Throws.TypeOf|InstanceOf<$error>(), $rest)'),
];

export const ROWS: Readonly<Record<Dialect, readonly AssertionRow[]>> = {
  script: SCRIPT,
  python: PYTHON,
  kotlin: KOTLIN,
  java: JVM,
  rust: RUST,
  go: GO,
  csharp: CSHARP,
};

// `assertAll` and its like only hold other code, in which Korro looks on.
const JVM_ANY = String.raw`(?:assert(?!All\b|Softly|Timeout)(?:[A-Z]\w*)?)(?:\(\)|\{\})`;

/** The shape of any assertion, whether or not a row has it. These are what `hide` drops. */
export const ANY_ASSERTION: Readonly<Record<Dialect, RegExp>> = {
  script: /^(?:await |return )?(?:(?:expect|expectTypeOf|assertType|assert)(?:\.\w+)*\(\)(?!\{\})|[^= ]+\.should\.\w)/,
  python:
    /^(?:assert\b|self\.assert\w+\(\)$|[\w.]+\.assert_\w+\(\)$|with (?:pytest\.raises|self\.assertRaises\w*)\(\):)/,
  kotlin: new RegExp(String.raw`^(?:${JVM_ANY}|should[A-Z]\w*(?:\(\))?\{\}|[^= ]+[ .]should(?:[A-Z]\w*)?\b)`),
  java: new RegExp(String.raw`^(?:${JVM_ANY}|assert[ !"])`),
  rust: /^(?:debug_)?assert(?:_\w+)?!(?:\(\)|\[\]|\{\})$/,
  go: /^(?:assert|require)\.[A-Z]\w*\(\)$/,
  csharp: /^(?:await )?(?:Assert|CollectionAssert|StringAssert)\.\w+\(\)/,
};
