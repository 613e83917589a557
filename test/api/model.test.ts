import fc from 'fast-check';
import { test } from 'uvu';
import * as assert from 'uvu/assert';
import { readCode } from '../../src/api/code/index.ts';
import { Comments } from '../../src/api/comments/comment.ts';
import { adoptHiddenMembers } from '../../src/api/model/hidden-supertypes.ts';
import { buildModel } from '../../src/api/model/build.ts';
import { INVERSE_RELATIONS, descendants } from '../../src/api/model/node.ts';

const name = fc.constantFrom('A', 'B', 'C', 'D');
const shape = fc.record({
  own: name,
  parent: name,
  other: name,
  member: fc.constantFrom('f', 'g'),
  isHidden: fc.boolean(),
});

/** Types that name each other at random, so that some clash and some make cycles. */
const WRITERS = {
  'a.kt': ({ own, parent, other, member, isHidden }) =>
    `/** @see ${other} */ ${isHidden ? 'internal' : ''} open class ${own}<T>(val x: T) : ${parent}() { override fun ${member}(y: ${other}): Int = 1; class ${other} }\nfun ${other}.${member}() {}\n`,
  'a.java': ({ own, parent, other, member, isHidden }) =>
    `/** @see ${other} */ ${isHidden ? '' : 'public'} class J${own} extends J${parent} { @Deprecated public int ${member}(${other} y) {} }\n`,
  'a.ts': ({ own, parent, other, member, isHidden }, i) =>
    `${isHidden ? '' : 'export'} interface ${own} extends ${parent} { ${member}(y: ${other}): void }\nexport { ${own} as Alias${i} };\nexport type Either${i} = ${own} | ${other};\n`,
};

async function modelOf(shapes) {
  const read = Object.entries(WRITERS).map(async ([path, write]) => ({
    ...(await readCode(shapes.map(write).join(''), path)),
    path,
    buildModule: path === 'a.ts' ? undefined : { name: path, folder: '' },
  }));
  const model = buildModel([
    { name: 'm', config: {}, files: await Promise.all(read), entryPoints: new Map([['ts', 'a.ts']]) },
  ]);
  adoptHiddenMembers(model);
  const comments = new Comments(() => ({ prose: [], files: [] }));
  for (const node of descendants(model.root)) comments.of(node);
  return model;
}

const everyNode = (node) => [node, ...[...node.members, ...node.details].flatMap(everyNode)];

const holds = (check) =>
  fc.assert(
    fc.asyncProperty(fc.array(shape, { minLength: 1, maxLength: 6 }), async (shapes) =>
      check(everyNode((await modelOf(shapes)).root)),
    ),
    { seed: 7, numRuns: 40 },
  );

test('Members and Details make one tree, in which each node points back to its owner', () =>
  holds((nodes) => {
    assert.is(new Set(nodes).size, nodes.length);
    for (const node of nodes) {
      for (const member of node.members) assert.ok(member.owner === node && !member.isDetail);
      for (const detail of node.details) assert.ok(detail.owner === node && detail.isDetail);
    }
  }));

test('a Detail has no Members, and cannot be given one', () =>
  holds((nodes) => {
    for (const detail of nodes.filter(({ isDetail }) => isDetail)) assert.is(detail.members.length, 0);
    assert.throws(() => nodes.find(({ isDetail }) => isDetail).addMember('class', 'X'), /cannot have members/);
  }));

test('every Link stays in the model, and has its back reference', async () => {
  const met = new Set();
  await holds((nodes) => {
    const all = new Set(nodes);
    for (const node of nodes)
      for (const [relation, back] of Object.entries(INVERSE_RELATIONS))
        for (const target of node.links(relation)) {
          assert.ok(all.has(target) && target.links(back).includes(node));
          met.add(relation);
        }
  });
  assert.equal([...met].sort(), Object.keys(INVERSE_RELATIONS).sort());
});

test('nothing is shown inside what is hidden', () =>
  holds((nodes) => {
    for (const { isShown, owner } of nodes) assert.ok(!isShown || !owner || owner.isShown);
  }));

test.run();
