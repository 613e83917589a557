import { test } from 'uvu';
import * as assert from 'uvu/assert';
import { assertFaults, fence } from './verify.ts';

const py = (...lines) => fence('python', ...lines);
const CALC = {
  'pyproject.toml': '[project]\nname = "calc"\n[tool.maturin]\nmodule-name = "calc.native"',
  'src/calc/__init__.py': 'from .math import *\nfrom . import stats as st\nfrom .built import tables',
  'src/calc/math.py': '__all__ = ["add"]\ndef add(): ...\ndef unlisted(): ...',
  'src/calc/stats.py': [
    'try:\n    import numpy as np\nexcept ImportError:\n    np = None',
    'A, (B, C) = 1, (2, 3)\nD: int\ntype E = int',
    'class Mean:\n    member = 1\n    """\nquoted = 1\n"""',
    'async def later(\nargument=1,\n):\n    global G\n    local = 1',
  ].join('\n'),
};

test('a module has what its top level binds, and what a star takes by __all__', () =>
  assertFaults(
    CALC,
    py(
      'from calc import add, st, math, tables',
      'from calc.stats import (np, A, B, C, D,  # Comment\n    E, G, Mean as M, later,\n    FAULT)',
      ...['member', 'quoted', 'argument', 'local'].map((name) => `from calc.stats import ${name}  # FAULT`),
      'from calc import unlisted  # FAULT',
      'import os, calc.FAULT as x',
      'from calc.FAULT import a, b',
      '"""\nfrom calc import old\n"""',
      'from calculus import x',
    ),
  ));

test('the remedy names the module that defines the name', async () => {
  const { messages } = await assertFaults(CALC, py('from calc import Mean  # FAULT', 'import calc.stat  # FAULT'));
  assert.equal(messages, [
    'calc has no "Mean"; import it from calc.stats',
    'there is no module calc.stat; did you mean calc.stats?',
  ]);
});

test('in a session only the prompts are read, and an expected ImportError is no fault', () =>
  assertFaults(
    CALC,
    fence('pycon', '>>> from calc import (', '...     FAULT)', 'from calc import printed') +
      py('try:', '    from calc import old', 'except ImportError:', '    pass'),
  ));

test('names and modules that are made as the code runs or is built are not judged', async () => {
  const files = {
    ...CALC,
    'src/calc/lazy.py': 'def __getattr__(name): ...',
    'src/calc/filled.py': 'globals().update(table)',
    'src/calc/passed.py': 'from numpy import *',
    'src/calc/fast.pyx': '',
    'src/calc/plugins/one.py': '',
  };
  const modules = ['lazy', 'filled', 'passed', 'fast', 'native', 'built', '_version', 'plugins.two'];
  const { fences } = await assertFaults(files, modules.map((name) => py(`from calc.${name} import x`)).join(''));
  assert.is(fences.unjudged, modules.length);
});

test("a namespace is shared with others, and a folder named app is the reader's", () =>
  assertFaults(
    { 'libs/a/setup.py': '', 'libs/a/acme/cloud/__init__.py': '', 'app/__init__.py': '' },
    py('from acme.cloud import FAULT', 'from acme.other import x', 'from app import x'),
  ));

test.run();
