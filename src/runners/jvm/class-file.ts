/** What Korro needs of a compiled class to tell which class declares a test method that another inherits. */
export interface ClassFile {
  /** The superclass, then the interfaces, by binary name: `org.example.Outer$Inner`. */
  readonly supertypes: readonly string[];
  readonly methods: readonly string[];
}

const UTF8 = 1;
const CLASS = 7;
const WIDE_CONSTANTS = [5, 6];
const BRIDGE_METHOD = 0x40;

/** The size of every other kind of constant, by its tag, as in chapter 4.4 of the JVM specification. */
const CONSTANT_SIZES: Readonly<Record<number, number>> = {
  ...{ 3: 4, 4: 4, 5: 8, 6: 8, 8: 2, 9: 4, 10: 4, 11: 4 },
  ...{ 12: 4, 15: 3, 16: 2, 17: 4, 18: 4, 19: 2, 20: 2 },
};

/** Throws a RangeError if the bytes are no class file. */
export function parseClassFile(bytes: Buffer): ClassFile {
  let offset = 8;
  const skip = (count: number): number => (offset += count) - count;
  const u16 = (): number => bytes.readUInt16BE(skip(2));
  const list = <T>(read: () => T): T[] => Array.from({ length: u16() }, read);

  const texts = new Map<number, string>();
  const classNames = new Map<number, number>();
  for (let index = 1, count = u16(); index < count; index++) {
    const tag = bytes.readUInt8(skip(1));
    if (tag === UTF8) texts.set(index, decodeModifiedUtf8(bytes.subarray(skip(u16()), offset)));
    else if (tag === CLASS) classNames.set(index, u16());
    else skip(CONSTANT_SIZES[tag] ?? bytes.length);
    if (WIDE_CONSTANTS.includes(tag)) index++;
  }
  const className = (): string => texts.get(classNames.get(u16()) ?? 0)?.replaceAll('/', '.') ?? '';
  const member = (): { flags: number; name: string } => {
    const [flags, name] = [u16(), texts.get(u16()) ?? ''];
    skip(2);
    list(() => skip(bytes.readUInt32BE(skip(6) + 2)));
    return { flags, name };
  };

  // The access flags and the class's own name come first, and its fields before its methods.
  skip(4);
  const supertypes = [className(), ...list(className)];
  list(member);
  // A bridge is the compiler's copy of an inherited method, and no declaration.
  const methods = list(member).filter(({ flags }) => !(flags & BRIDGE_METHOD));
  return { supertypes, methods: methods.map(({ name }) => name) };
}

/** Class files encode each UTF-16 code unit on its own, so an emoji takes six bytes where UTF-8 has four. */
function decodeModifiedUtf8(bytes: Buffer): string {
  return bytes.toString('latin1').replace(/[\xc0-\xdf][\x80-\xbf]|[\xe0-\xef][\x80-\xbf]{2}/g, (sequence) => {
    const [first = 0, ...rest] = [...sequence].map((char) => char.charCodeAt(0));
    return String.fromCharCode(rest.reduce((unit, byte) => (unit << 6) | (byte & 0x3f), first & 0x1f));
  });
}
