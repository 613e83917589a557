import { rmSync, statSync, utimesSync } from 'node:fs';
import { setTimeout as pause } from 'node:timers/promises';
import { test } from 'uvu';
import * as assert from 'uvu/assert';
import { findRepository } from '../../src/git/repository.ts';
import { openWorkTree } from '../../src/snapshot/open.ts';
import { isSameStamp, isStampOfFile, Stamps } from '../../src/snapshot/stamps.ts';
import { repo } from '../support/repo.ts';

const open = async (r) => (await openWorkTree(r.dir, findRepository(r.dir))).current;

function stampOf(snapshot, path, isAfterReading = false) {
  const stamps = Object.assign(new Stamps(snapshot), { isAfterReading });
  stamps.take(path);
  return stamps.all.get(path);
}

test('a stamp holds only of a file that has rested, since a second save within a tick would not show', async () => {
  const r = repo({ 'a.txt': 'one' });
  const snapshot = await open(r);
  const early = new Stamps(snapshot);
  r.write({ 'a.txt': 'two' });
  early.take('a.txt');
  assert.not(isSameStamp(early.all.get('a.txt'), early.all.get('a.txt')));
  await pause(50);
  assert.ok(isSameStamp(stampOf(snapshot, 'a.txt'), stampOf(snapshot, 'a.txt')));
});

test('a save shows though it keeps the size and puts the time back', async () => {
  const r = repo({ 'a.txt': 'one' });
  const snapshot = await open(r);
  utimesSync(r.path('a.txt'), 1000, 1000);
  await pause(50);
  const before = stampOf(snapshot, 'a.txt');
  utimesSync(r.write({ 'a.txt': 'two' }).path('a.txt'), 1000, 1000);
  await pause(50);
  assert.equal([statSync(r.path('a.txt')).mtimeMs, isSameStamp(before, stampOf(snapshot, 'a.txt'))], [1e6, false]);
});

test('a listed file that is gone after the run has read it is not known to have been absent', async () => {
  const r = repo({ 'a.txt': 'one', '.gitignore': 'b.txt' }).write({ 'b.txt': '' });
  const snapshot = await open(r);
  rmSync(r.path('a.txt'));
  const holds = (path) => isSameStamp(stampOf(snapshot, path, true), stampOf(snapshot, path));
  assert.equal(['a.txt', 'b.txt', 'never.txt'].map(holds), [false, true, true]);
  assert.not(['a.txt', 'b.txt'].some((path) => isStampOfFile(stampOf(snapshot, path))));
});

test.run();
