import type { ApiConfig } from '../../config/config.ts';
import { lastPart, type ApiDialect } from '../code/declaration.ts';
import type { LinkedFile } from '../code/exports.ts';

const fullNames = (packages: Readonly<Record<string, string>>): Set<string> =>
  new Set(Object.entries(packages).flatMap(([home, names]) => names.split(/\s+/).map((name) => `${home}.${name}`)));

const bySimpleName = (packages: Readonly<Record<string, string>>): Map<string, string> =>
  new Map([...fullNames(packages)].map((name) => [lastPart(name), name]));

const EXCEPTIONS = `Throwable Exception Error RuntimeException IllegalArgumentException IllegalStateException
  IndexOutOfBoundsException UnsupportedOperationException NumberFormatException NullPointerException ClassCastException
  ArithmeticException AssertionError`;

const JAVA = bySimpleName({
  'java.lang': `${EXCEPTIONS} Object String CharSequence StringBuilder StringBuffer Boolean Byte Short Integer Long Float
    Double Character Number Void Class ClassLoader Enum Record Iterable Comparable Runnable Thread ThreadLocal Cloneable
    AutoCloseable Appendable Readable Math System Runtime Process Package Module Deprecated Override FunctionalInterface
    SafeVarargs SuppressWarnings InterruptedException CloneNotSupportedException ClassNotFoundException SecurityException
    ArrayIndexOutOfBoundsException StringIndexOutOfBoundsException ReflectiveOperationException NoSuchMethodException
    NoSuchFieldException IllegalAccessException InstantiationException OutOfMemoryError StackOverflowError LinkageError
    AbstractMethodError ArrayStoreException ClassValue ExceptionInInitializerError IllegalAccessError InternalError
    IllegalCallerException IllegalMonitorStateException IllegalThreadStateException InheritableThreadLocal ModuleLayer
    NegativeArraySizeException NoClassDefFoundError NoSuchFieldError NoSuchMethodError ProcessBuilder ProcessHandle
    RuntimePermission SecurityManager StackTraceElement StackWalker StrictMath ThreadDeath ThreadGroup VerifyError
    TypeNotPresentException UnsatisfiedLinkError UnsupportedClassVersionError VirtualMachineError ClassFormatError
    BootstrapMethodError ClassCircularityError EnumConstantNotPresentException IncompatibleClassChangeError
    InstantiationError LayerInstantiationException UnknownError`,
});

const KOTLIN = bySimpleName({
  kotlin: `${EXCEPTIONS} Any Unit Nothing String CharSequence Boolean Byte Short Int Long Float Double Char Number UByte
    UShort UInt ULong Array ByteArray ShortArray IntArray LongArray FloatArray DoubleArray CharArray BooleanArray
    UByteArray UIntArray Comparable Comparator Enum Annotation Pair Triple Result Lazy Function AutoCloseable Deprecated
    DeprecationLevel OptIn RequiresOptIn PublishedApi DslMarker NoSuchElementException ConcurrentModificationException
    NotImplementedError Metadata Suppress ReplaceWith SinceKotlin lazy use let also apply run with require check error`,
  'kotlin.collections': `List MutableList Set MutableSet Map MutableMap Collection MutableCollection Iterable
    MutableIterable Iterator MutableIterator ListIterator ArrayList HashMap HashSet LinkedHashMap LinkedHashSet ArrayDeque
    AbstractList Grouping IndexedValue listOf setOf mapOf emptyList`,
  'kotlin.jvm': `JvmField JvmInline JvmMultifileClass JvmName JvmOverloads JvmRecord JvmStatic JvmSuppressWildcards
    JvmSynthetic JvmWildcard`,
  'kotlin.sequences': 'Sequence',
  'kotlin.ranges': 'IntRange LongRange CharRange ClosedRange IntProgression',
  'kotlin.text': 'Regex StringBuilder Appendable MatchResult HexFormat Charsets CharacterCodingException',
  'kotlin.io': 'print println',
});

/** Well-known types that a wildcard import brings in. */
const WILDCARD_IMPORTABLE = fullNames({
  'java.io':
    'File InputStream OutputStream Reader Writer IOException EOFException Closeable Flushable Serializable PrintStream PrintWriter',
  'java.util': `List Set Map Collection Iterator ArrayList HashMap HashSet Optional Locale Date UUID Properties Comparator
    Queue Deque Random NoSuchElementException`,
  'java.nio': 'ByteBuffer CharBuffer ByteOrder',
  'java.nio.file': 'Path Paths Files FileSystem',
  'java.time': 'Instant Duration LocalDate LocalTime LocalDateTime ZonedDateTime ZoneId',
  'java.util.function': 'Function BiFunction Consumer BiConsumer Supplier Predicate',
  'java.util.concurrent': 'Callable Executor ExecutorService Future CompletableFuture TimeUnit',
  'kotlin.time': 'Duration DurationUnit TimeSource TimeMark Instant Clock',
  'kotlin.reflect': 'KClass KType KProperty KFunction KCallable',
  'kotlin.coroutines': 'Continuation CoroutineContext EmptyCoroutineContext',
});

const SCRIPT = bySimpleName({
  globalThis: `Array ArrayBuffer BigInt Boolean DataView Date Error Function JSON Map Math Number Object Promise Proxy
    RangeError RegExp Set String Symbol SyntaxError TypeError Uint8Array WeakMap WeakSet`,
  'globalThis.web': `AbortController AbortSignal Blob Event EventTarget File FormData Headers ReadableStream Request
    Response URL URLSearchParams WritableStream`,
});

/** The full name of a well-known type or function that a file can use without importing it by name. */
export function implicitlyImported(name: string, file: LinkedFile): string | undefined {
  if (file.dialect === 'typescript') return SCRIPT.get(name);
  const wild = file.imports.find(
    (binding) => binding.name === '*' && WILDCARD_IMPORTABLE.has(`${binding.path}.${name}`),
  );
  const imported = wild && `${wild.path}.${name}`;
  return file.dialect === 'java' ? (imported ?? JAVA.get(name)) : (KOTLIN.get(name) ?? imported ?? JAVA.get(name));
}

export const isPlatformName = (name: string): boolean => /^(javax?|kotlin)\./.test(name);

/** The JDK's pages are filed by module. The first pattern that matches a name gives its module. */
const JDK_MODULES: readonly (readonly [RegExp, string])[] = [
  [/^java\.util\.logging\b/, 'java.logging'],
  [/^java\.util\.prefs\b/, 'java.prefs'],
  [/^java\.net\.http\b/, 'java.net.http'],
  [/^java\.lang\.instrument\b/, 'java.instrument'],
  [/^(java\.lang|javax)\.management\b/, 'java.management'],
  [/^javax?\.sql\b/, 'java.sql'],
  [/^java\.rmi\b/, 'java.rmi'],
  [/^javax\.naming\b/, 'java.naming'],
  [/^javax\.(lang\.model|tools|annotation\.processing)\b/, 'java.compiler'],
  [/^(java\.(awt|beans)|javax\.(swing|imageio|sound|print))\b/, 'java.desktop'],
  [/^(javax\.xml(?!\.(bind|ws|soap))|org\.w3c\.dom|org\.xml\.sax)\b/, 'java.xml'],
  [/^(java|javax\.(crypto|net|security))\./, 'java.base'],
];

function split(name: string): { home: string[]; types: string[]; member?: string } {
  const parts = name.split('.');
  const first = parts.findIndex((part) => /^[A-Z]/.test(part));
  if (first < 0) return { home: parts.slice(0, -1), types: [], member: parts.at(-1) };
  const end = parts.findIndex((part, i) => i > first && !/^[A-Z].*[a-z]/.test(part));
  return { home: parts.slice(0, first), types: parts.slice(first, end < 0 ? undefined : end), member: parts[end] };
}

function javadocPath(name: string): string {
  const { home, types, member } = split(name);
  return types.length > 0
    ? `${home.join('/')}/${types.join('.')}.html`
    : `${[...home, member].join('/')}/package-summary.html`;
}

function dokkaPath(name: string): string {
  const { home, types, member } = split(name);
  const dashed = (part: string): string => part.replace(/[A-Z]/g, (capital) => `-${capital.toLowerCase()}`);
  // A member's page is filed under the type that declares it, which may be an unknown supertype, so link to the type.
  const page = types.length === 0 && member ? `${dashed(member)}.html` : 'index.html';
  return [home.join('.'), ...types.map(dashed), page].join('/');
}

/** The address of a name outside the model, if one is known. Nothing is fetched. */
export function externalUrl(name: string, dialect: ApiDialect, { externalLinks = [] }: ApiConfig): string | undefined {
  const [link] = externalLinks
    .filter((link) => name === link.package || ['.', '/'].some((mark) => name.startsWith(link.package + mark)))
    .sort((a, b) => b.package.length - a.package.length);
  if (link) {
    if (dialect === 'typescript' || name === link.package) return link.url;
    const style = link.style ?? (dialect === 'java' || /javadoc|apidocs/.test(link.url) ? 'javadoc' : 'dokka');
    return `${link.url.replace(/\/+$/, '')}/${(style === 'javadoc' ? javadocPath : dokkaPath)(name)}`;
  }
  if (dialect === 'typescript') {
    const [, web, global] = /^globalThis\.(web\.)?(\w+)/.exec(name) ?? [];
    const section = web ? 'API' : 'JavaScript/Reference/Global_Objects';
    return global && `https://developer.mozilla.org/docs/Web/${section}/${global}`;
  }
  if (name.startsWith('kotlin.'))
    return `https://kotlinlang.org/api/core/kotlin-${name.startsWith('kotlin.test.') ? 'test' : 'stdlib'}/${dokkaPath(name)}`;
  const module = JDK_MODULES.find(([packages]) => packages.test(name))?.[1];
  return module && `https://docs.oracle.com/en/java/javase/21/docs/api/${module}/${javadocPath(name)}`;
}
