// Reads a Maven POM. Nothing is inherited here: each file says only what is written in it.
import { XMLParser } from 'fast-xml-parser';
import { attempt } from '../shared/attempt.ts';

export interface PomElement {
  readonly name: string;
  /** The offset of its opening tag. */
  readonly start: number;
  readonly text: string;
  readonly children: readonly PomElement[];
}

/** The parser gives an element as its name with its content, and a text as `#text` with a string. */
type Parsed = Readonly<Record<string, Parsed[] | string>> & Readonly<Record<symbol, { startIndex: number }>>;

const elementsOf = (content: readonly Parsed[]): PomElement[] =>
  content.flatMap((node) => {
    const [name = '', inside] = Object.entries(node)[0] ?? [];
    if (!Array.isArray(inside)) return [];
    const start = node[XMLParser.getMetaDataSymbol() as symbol]?.startIndex ?? 0;
    return { name, start, text: inside.map((part) => part['#text'] ?? '').join(''), children: elementsOf(inside) };
  });

/** The `project` element. It is empty for a broken file, which is for Maven to report. */
export function parsePom(text: string): PomElement {
  const parser = new XMLParser({ preserveOrder: true, parseTagValue: false, captureMetaData: true });
  const elements = attempt(() => elementsOf(parser.parse(text) as Parsed[]));
  return elements?.find(({ name }) => name === 'project') ?? { name: 'project', start: 0, text: '', children: [] };
}

/** The elements at the end of a path of names, each a child of the one before. */
export const elementsAt = (element: PomElement, ...path: string[]): PomElement[] =>
  path.reduce(
    (parents, step) => parents.flatMap(({ children }) => children.filter(({ name }) => name === step)),
    [element],
  );

export const textAt = (element: PomElement, ...path: string[]): string | undefined =>
  elementsAt(element, ...path)[0]?.text;

/** The outermost elements at any depth whose names match. Those named `skipped` are not looked into. */
export const findElements = ({ children }: PomElement, names: RegExp, skipped?: string): PomElement[] =>
  children.flatMap((child) =>
    names.test(child.name) ? child : child.name === skipped ? [] : findElements(child, names, skipped),
  );

export const propertiesOf = (pom: PomElement): [name: string, value: string][] =>
  elementsAt(pom, 'properties').flatMap(({ children }) =>
    children.map(({ name, text }): [string, string] => [name, text]),
  );

/** A text with its `${name}` filled in, as far as the properties are known. */
export const withProperties = (text: string, properties: ReadonlyMap<string, string>): string =>
  text.replace(/\$\{([\w.-]+)\}/g, (whole, name: string) => properties.get(name) ?? whole);

/** The folders of the modules that a POM lists, in any profile, from its own folder. */
export const modulesListedBy = (pom: PomElement): string[] =>
  [pom, ...elementsAt(pom, 'profiles', 'profile')]
    .flatMap((owner) => [...elementsAt(owner, 'modules', 'module'), ...elementsAt(owner, 'subprojects', 'subproject')])
    .map(({ text }) => text.replace(/\/pom\.xml$/, ''));
