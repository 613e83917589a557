// Writes part of an assertion back as a statement of its own.
import { isBlank } from '../../shared/lines.ts';
import { indentAt } from '../syntax/statements.ts';
import { isGroup, shapeOf, spanOf, type Dialect, type Nodes, type SyntaxTree } from '../syntax/tree.ts';
import type { Assertion } from './find.ts';
import { isOperand } from './values.ts';

/** The text of some nodes, with its later lines moved as far as the first moves to reach `indent`. */
export function movedText(tree: SyntaxTree, nodes: Nodes, indent: string): string {
  const { start, end } = spanOf(nodes);
  const own = indentAt(tree, start);
  return tree.text.slice(start, end).replace(/\n([ \t]*)(.*)/g, (line, space: string, rest: string, at: number) => {
    if (tree.longStrings.some((string) => string.start < start + at && start + at < string.end)) return line;
    return isBlank(rest) ? '\n' : `\n${indent}${space.startsWith(own) ? space.slice(own.length) : ''}${rest}`;
  });
}

/** Where only a call may stand alone, any other value is printed. Rust's macro only borrows it, as the assertion did. */
const PRINTS: Partial<Record<Dialect, (value: string) => string>> = {
  java: (value) => `System.out.println(${value})`,
  csharp: (value) => `Console.WriteLine(${value})`,
  go: (value) => `fmt.Println(${value})`,
  rust: (value) => `println!("{:?}", ${value})`,
};

const GO_NO_STATEMENT = /^(?:len|cap|append|min|max|make|new|string|u?int\d*|float\d+|\[\] ?\w+)\(\)$/;

export function isCall(nodes: Nodes, dialect: Dialect): boolean {
  const shape = shapeOf(nodes);
  const isCast = isGroup(nodes[0], '(') && nodes[1]?.kind === 'word';
  if (isCast || (dialect === 'go' && GO_NO_STATEMENT.test(shape))) return false;
  return isOperand(nodes) && /.\(\)(?:\?|\.await)*$/.test(shape);
}

function needsParentheses(nodes: Nodes, dialect: Dialect): boolean {
  const breaks = nodes.slice(1).filter(({ startsLine }) => startsLine);
  if (dialect === 'script') return /^(?:\{|function|class)$/.test(nodes[0]!.text);
  if (dialect === 'kotlin') return breaks.some(({ text }) => !/^(?:\??\.|\?:|&&|\|\|)$/.test(text));
  if (dialect !== 'python') return false;
  const isUnjoined = breaks.length > nodes.filter(({ text }) => text === '\\').length;
  return isUnjoined || nodes.some(({ text }) => /^(?:for|:=|yield)$/.test(text));
}

export interface Written {
  readonly isAwaited?: boolean;
  /** The nodes were a statement already. */
  readonly isStatement?: boolean;
}

/** An expression as a statement that can stand where the assertion did. */
export function statementFor(tree: SyntaxTree, assertion: Assertion, nodes: Nodes, written: Written): string {
  const { isAwaited, isStatement } = written;
  const { dialect } = tree;
  const indent = indentAt(tree, assertion.start);
  let text = movedText(tree, nodes, indent);
  const awaits = isAwaited && !isStatement && nodes[0]!.text !== 'await';
  if (!isStatement && (needsParentheses(nodes, dialect) || (awaits && !isOperand(nodes))))
    text =
      dialect === 'script' || !text.includes('\n')
        ? `(${text})`
        : `(\n${indent}    ${movedText(tree, nodes, `${indent}    `)}\n${indent})`;
  if (awaits) text = `await ${text}`;
  if (!isStatement && !isCall(nodes, dialect)) text = PRINTS[dialect]?.(text) ?? text;
  const { block, index, semicolon, isBareBody } = assertion;
  const before = block[index - 1];
  // Without semicolons, a line that starts so would continue the one before.
  if (dialect === 'script' && before && !before.semicolon && !isBareBody && /^[([`+\-/<]/.test(text)) text = `;${text}`;
  return semicolon || dialect === 'java' || dialect === 'csharp' || dialect === 'rust' ? `${text};` : text;
}
