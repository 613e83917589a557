// Preloaded by `bun test`, whose report leaves out what a test printed.
import { afterEach, beforeEach } from 'bun:test';
import support from './support.cjs';

const outputs = [];
beforeEach(() => void outputs.push(support.captureOutput()));
afterEach(() => void support.log({ printed: outputs.pop()?.stop() }));
