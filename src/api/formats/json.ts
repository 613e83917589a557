import { commentProse } from '../comments/flatten.ts';
import { buildModuleOf } from '../model/build-modules.ts';
import { moduleOf, qualifiedName } from '../model/node.ts';
import { visibilityOf } from '../model/visibility.ts';
import type { Variant } from '../pages/page.ts';
import { signatureText } from '../signatures/index.ts';
import type { Format } from './format.ts';
import { markdownOf } from './markdown.ts';

const symbolOf = ({ node, signature, comment, sourceSets, sourceUrl }: Variant): object => ({
  name: qualifiedName(node),
  kind: node.kind,
  module: (buildModuleOf(node) ?? moduleOf(node)).name,
  visibility: visibilityOf(node),
  signature: signatureText(signature!),
  deprecated: comment.deprecation && true,
  sourceSets: sourceSets.length > 0 ? sourceSets : undefined,
  comment: markdownOf(commentProse(comment, 1)) || undefined,
  source: { path: node.file!.path, line: node.declaration!.line, url: sourceUrl },
});

export const json: Format = {
  extension: '.json',
  files: ({ declarations }) => [['api.json', `${JSON.stringify({ symbols: declarations.map(symbolOf) }, null, 2)}\n`]],
};
