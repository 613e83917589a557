import fc from 'fast-check';
import { test } from 'uvu';
import * as assert from 'uvu/assert';
import { decode, encode, hasLegacyBytes, withLf } from '../../src/snapshot/text.ts';

const TEXT = '# Привет 一 💀\r\ncafé\n';
const little = (text: string) => Buffer.from(text, 'utf16le');

for (const [encoding, bytesOf] of [
  ['utf-8', (text: string) => Buffer.from(text)],
  ['utf-16le', little],
  ['utf-16be', (text: string) => little(text).swap16()],
] as const) {
  for (const mark of [false, true]) {
    test(`${encoding} ${mark ? 'with' : 'without'} a mark is read and written back`, () => {
      const bytes = bytesOf(mark ? `\ufeff${TEXT}` : TEXT);
      assert.equal(decode(bytes), { text: TEXT, encoding, mark });
      assert.equal(encode(TEXT, decode(bytes)!), bytes);
    });
  }
}

test('a Latin-1 byte survives an edit, and valid UTF-8 beside it reads as usual', () => {
  const read = decode(Buffer.concat([Buffer.from('café ', 'latin1'), Buffer.from('ü💀')]))!;
  assert.equal(read, { text: 'caf\udce9 ü💀', encoding: 'legacy', mark: false });
  assert.is(encode(`${read.text}!`, read).toString('hex'), '636166e920c3bcf09f928021');
});

test('overlong forms, surrogates and cut-off sequences are legacy bytes', () => {
  assert.is(decode(Buffer.from('c080eda080f49080e282', 'hex'))!.text.length, 10);
});

test('the second half of an emoji is not a legacy byte', () => {
  assert.equal(['💀', 'é', '💀\udc80'].map(hasLegacyBytes), [false, false, true]);
});

test('an empty file is UTF-8', () => {
  assert.equal(decode(Buffer.alloc(0)), { text: '', encoding: 'utf-8', mark: false });
});

test('images, UTF-32, text with a stray zero and half a UTF-16 unit are binary', () => {
  for (const hex of ['89504e470d0a1a0a0000000d49484452', 'fffe000061000000', '6162630064656667', 'fffe610062']) {
    assert.is(decode(Buffer.from(hex, 'hex')), undefined, hex);
  }
});

test('withLf turns every line ending into LF', () => {
  assert.is(withLf('a\r\nb\rc\n\r\r\n'), 'a\nb\nc\n\n\n');
});

test('encode gives back whatever bytes decode accepts', () => {
  const piece = fc.oneof(
    fc.uint8Array({ maxLength: 4 }),
    fc.string({ unit: 'binary', maxLength: 3 }).map((text) => Buffer.from(text)),
    fc.string().map(little),
    fc.constantFrom('efbbbf', 'fffe', 'feff', 'eda0bd', 'edb280', 'f09f', '00').map((hex) => Buffer.from(hex, 'hex')),
  );
  const seen = new Set();
  fc.assert(
    fc.property(fc.array(piece, { maxLength: 6 }), (pieces) => {
      const bytes = Buffer.concat(pieces);
      const read = decode(bytes);
      seen.add(read?.encoding);
      if (read) assert.is(encode(read.text, read).toString('hex'), bytes.toString('hex'));
    }),
    { seed: 1, numRuns: 5000 },
  );
  assert.is(seen.size, 5);
});

test.run();
