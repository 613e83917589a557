// A made-up Kotlin library that compiles, with the comments, overloads, inheritance and extensions of a real one.
const CLASSES_IN_PACKAGE = 20;

const contract = (name) => `package ${name}

/** Holds values of one type, in the order in which they came. */
interface Store<T> {
    /** How many values it holds. */
    val size: Int

    /** Takes every value out, and gives them to [action] one by one. */
    fun drain(action: (T) -> Unit)
}
`;

const functions = (type, n) => `
    /**
     * Gives the values from [start] up to [end], which is left out. It does not change the [${type}].
     *
     * @param start the index of the first value
     * @param end by default, [size]
     * @return a new list
     * @throws IndexOutOfBoundsException if the range is not within the store
     */
    fun slice${n}(start: Int, end: Int = size): List<T> {
        if (start < 0 || end > size) throw IndexOutOfBoundsException("$start..$end")
        return values.subList(start, end).toList()
    }

    /** Gives the values that \`test\` accepts. See also [drain]. */
    fun slice${n}(test: (T) -> Boolean): List<T> {
        val kept = ArrayList<T>()
        for (value in values) {
            if (test(value)) kept.add(value)
        }
        return kept
    }
`;

const store = (name, type, neighbour) => `package ${name}

/**
 * A [Store] with a **fixed** capacity. For another, see [${neighbour}].
 *
 * \`\`\`kotlin
 * val store = ${type}<String>(capacity = 16)
 * store.drain { println("got $it") }
 * \`\`\`
 *
 * @property capacity the most values that it can hold
 */
open class ${type}<T>(val capacity: Int) : Store<T> {
    private val values = ArrayList<T>()

    override val size: Int get() = values.size

    override fun drain(action: (T) -> Unit) {
        values.forEach(action)
        values.clear()
    }
${[1, 2, 3].map((n) => functions(type, n)).join('')}}

/** Makes an empty [${neighbour}] of the same capacity. */
fun <T> ${type}<T>.to${neighbour}(): ${neighbour}<T> = ${neighbour}(capacity)
`;

/** Files by path. */
export function kotlinLibrary(packages) {
  const files = {};
  for (let p = 0; p < packages; p++) {
    const [name, folder] = [`org.example.part${p}`, `org/example/part${p}`];
    const typeOf = (c) => `Store${p}x${c % CLASSES_IN_PACKAGE}`;
    files[`${folder}/Store.kt`] = contract(name);
    for (let c = 0; c < CLASSES_IN_PACKAGE; c++)
      files[`${folder}/${typeOf(c)}.kt`] = store(name, typeOf(c), typeOf(c + 1));
  }
  return files;
}
