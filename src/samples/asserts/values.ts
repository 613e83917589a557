// What kind of expression some nodes are.
import { isGroup, shapeOf, splitAt, type Dialect, type Nodes } from '../syntax/tree.ts';

const LITERAL_WORD = /^(?:\d.*|true|false|True|False|null|nil|None|undefined|NaN|Infinity)$/;

/** Functions and type names that only build a value from their arguments. */
const BUILDER =
  /^(?:new|to|as|const|vec|(?:mutable|linked|sorted|hash|empty)?(?:[lL]ist|[sS]et|[mM]ap|[sS]equence|(?:[a-z]+A|a)rray)(?:Of)?|dict|tuple|frozenset|bytes|string|bool|byte|rune|char|long|double|any|interface|u?int\d*|float\d*|date|datetime|timedelta|asList|singleton\w*)$/;
const FACTORY =
  /^(?:of\w*|from\w*|new|empty\w*|valueOf|asList|singleton\w*|entry|to_string|to_owned|to_vec|into|[A-Z]\w*|date|datetime|timedelta)$/;
/** Objects that equal many values. */
const MATCHER = /^(?:ANY\w*|Any\w*|Is[A-Z]\w*|Matchers|Regex)$/;

export const isMember = (nodes: Nodes, i: number): boolean => /^(?:\??\.|::)$/.test(nodes[i - 1]?.text ?? '');

/** Whether the dotted path that a word is part of names a constant: `Color.red` and `http.StatusOK`, but not `user.name`. */
function isConstantPath(nodes: Nodes, i: number, dialect: Dialect): boolean {
  let [from, to] = [i, i];
  while (isMember(nodes, from) && nodes[from - 2]?.kind === 'word') from -= 2;
  while (isMember(nodes, to + 2) && nodes[to + 2]) to += 2;
  // In C# every property has a capital.
  return /^(?:[A-Z\d]|datetime$)/.test(nodes[from]!.text) || (dialect !== 'csharp' && /^[A-Z]/.test(nodes[to]!.text));
}

function isValueWord(nodes: Nodes, i: number, dialect: Dialect, allowsNames: boolean): boolean {
  const { text } = nodes[i]!;
  const next = nodes[nodes[i + 1]?.kind === 'types' ? i + 2 : i + 1];
  const isFirst = i === 0 || nodes[i - 1]!.text === ',';
  const isKey = isFirst && (next?.text === '=' || (dialect !== 'python' && next?.text === ':'));
  if (LITERAL_WORD.test(text) || isKey) return true;
  const isCalled = isGroup(next, '(');
  // In these two, a capital marks any public function, and not a constructor.
  if (isCalled && /^[A-Z]/.test(text) && (dialect === 'csharp' || dialect === 'go'))
    return allowsNames && (nodes[i - 1]?.text === 'new' || (isMember(nodes, i) && /^(?:From|New|Date)/.test(text)));
  if (isCalled && isMember(nodes, i)) return allowsNames && FACTORY.test(text);
  // A variable may be named `list` or `date` too, but nothing follows it.
  if (BUILDER.test(text) && next && (next.kind !== 'mark' || next.text === '!')) return true;
  return allowsNames && !MATCHER.test(text) && isConstantPath(nodes, i, dialect);
}

function isBuilt(nodes: Nodes, dialect: Dialect, allowsNames: boolean): boolean {
  return nodes.every((node, i) => {
    if (node.kind === 'types') return true;
    if (node.kind === 'mark') return !/^(?:[=!]==?|[<>]=?|=>|->|&&|\|\||\?)$/.test(node.text);
    if (node.kind === 'word') return isValueWord(nodes, i, dialect, allowsNames);
    const isTemplate = node.kind === 'string' && dialect === 'kotlin' && /(?<!\\)\$[a-z]/.test(node.text);
    // In Go, what stands between the brackets of `map[string]int` is a type.
    const isKeyType = dialect === 'go' && nodes[i - 1]?.text === 'map';
    return !isTemplate && (isKeyType || isBuilt(node.children, dialect, allowsNames));
  });
}

/** Whether a reader can tell the value from this text alone: literals, constants and constructors, but no variable. */
export const isExactValue = (nodes: Nodes, dialect: Dialect): boolean => isBuilt(nodes, dialect, true);

export const isLiteral = (nodes: Nodes, dialect: Dialect): boolean => isBuilt(nodes, dialect, false);

const LOOSE_OPERATOR = /^(?:[=!]==?|[<>]=?|&&|\|\||\?|\?\?|\?:|=>|->|:?=|and|or|not|in|is|if|for|lambda|yield)$/;

/** Whether it has an operator that binds no tighter than `==`, so that it cannot be one side of a comparison. */
export const isLoose = (nodes: Nodes): boolean =>
  nodes.some(
    ({ kind, text }, i) => kind !== 'types' && kind !== 'group' && !isMember(nodes, i) && LOOSE_OPERATOR.test(text),
  );

/** Whether it is one operand: a name or a literal, with members, calls and indexes after it. */
export const isOperand = (nodes: Nodes): boolean =>
  /^(?:await |new )?(?:[^\s\-+*/%<>=!&|^?:.~]+|\??\.|::|!!?(?=[.([{]|$)|\?(?=\.|$))+$/.test(shapeOf(nodes));

/** The body of a function without parameters that is written in place: its expression, or what its braces hold. */
export function lambdaBodyOf(nodes: Nodes, dialect: Dialect): Nodes | undefined {
  const last = nodes.at(-1);
  if (dialect === 'kotlin') return nodes.length === 1 && isGroup(last, '{') ? last.children : undefined;
  const head = /^(?:async ?)?(?:\(\)[=-]>|(?:function|func)(?: \w+)?\(\)(?=\{\}$))/.exec(shapeOf(nodes));
  const parameters = nodes.findIndex((node) => isGroup(node, '('));
  if (!head || splitAt(nodes[parameters]!.children, ',').length > 0) return undefined;
  const body = nodes.slice(parameters + (head[0].endsWith('>') ? 2 : 1));
  return body.length === 1 && isGroup(last, '{') ? last.children : body;
}

/** Whether some nodes are a function that is written in place, with or without parameters. */
export const isFunction = (nodes: Nodes): boolean =>
  /^\|/.test(nodes[0]?.text ?? '') ||
  nodes.some(({ kind, text }) => kind !== 'string' && /^(?:=>|->|lambda|function|func)$/.test(text));
