const LETTERS: Readonly<Record<string, string>> = { a: '\x07', b: '\b', f: '\f', n: '\n', r: '\r', t: '\t', v: '\v' };

/** Undoes backslash escapes as C writes them, and so as Kotlin, Groovy and git's quoted paths do. */
export const withoutEscapes = (text: string): string =>
  text.replace(/\\(?:u([\da-fA-F]{4})|([0-7]{3})|([^]))/g, (_, hex: string, octal: string, char?: string) =>
    char ? (LETTERS[char] ?? char) : String.fromCharCode(hex ? parseInt(hex, 16) : parseInt(octal, 8)),
  );
