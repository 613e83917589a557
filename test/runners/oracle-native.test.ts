import { test } from 'uvu';
import * as assert from 'uvu/assert';
import { needing } from '../support/runner.ts';
import { checkHookFailure, checkMutations, statusesOf } from './oracle.ts';

needing('pytest')('pytest: a sample fails if, and only if, its own test throws', () => {
  const r = checkMutations({
    files: {
      'pytest.ini': '[pytest]\naddopts = -x -s tests\n',
      'tests/bases.py': `import os
def trip(id):
    assert f",{id}," not in os.environ["TRIP"], "tripped"
class Shared:
    def test_inherited(self): trip("inherited")
`,
      'tests/test_b.py': `from bases import *
class TestShared(Shared): pass
def test_plain(): trip("otherFile")
`,
      'tests/test_a.py': `import os, unittest, pytest
from bases import trip
HOOK = "hook"
def teardown_module(): trip(HOOK)
def wrapped(function):
    return lambda: function()
def test_plain(): trip("plain")
def test_plain_too(): trip("longer")
@pytest.mark.parametrize("n", [1, 2], ids=["a::b", "c[d]"])
def test_table(n):
    if n == 2: trip("table")
@wrapped
def test_wrapped(): trip("wrapped")
class Base:
    def test_mixin(self): trip("mixin")
class TestReal(Base): pass
class TestOverride(Base):
    def test_mixin(self): trip("override")
class Old(unittest.TestCase):
    def test_old(self): trip("unittest")
@pytest.mark.parametrize("n", [1, 2])
def test_exits(n):
    if n == 2: os._exit(0)
class Replaced:
    def test_replaced(self): pass
class TestReplaced(Replaced):
    def test_replaced(self): pass
`,
    },
    shown: {
      plain: 'tests/test_a.py#test_plain',
      table: 'test_table',
      wrapped: 'test_wrapped',
      mixin: 'Base.test_mixin',
      inherited: 'test_inherited',
      unittest: 'test_old',
    },
    isSlow: true,
  });
  checkHookFailure(r, 'hook');
  assert.equal(statusesOf(r, ['Replaced.test_replaced']), ['skipped']);
  assert.equal(statusesOf(r, ['test_exits']), ['untested']);
});

needing('go')('go: a sample fails if, and only if, its own test panics', () => {
  process.env.GOTOOLCHAIN = 'local';
  const head = (name) => `package ${name}
import ("fmt"; "os"; "strings"; "testing")
var _ = fmt.Print
func trip(id string) { if strings.Contains(os.Getenv("TRIP"), ","+id+",") { panic("tripped") } }
`;
  const r = checkMutations({
    files: {
      'go.mod': 'module example.com/m\ngo 1.21\n',
      'a_test.go': `${head('m')}
func TestMain(m *testing.M) { code := m.Run(); const hook = "hook"; trip(hook); os.Exit(code) }
func TestParallel(t *testing.T) { t.Parallel(); trip("parallel") }
func TestPlain(t *testing.T) { fmt.Print("no newline"); trip("plain") }
func TestPlainToo(t *testing.T) { trip("longer") }
func TestTable(t *testing.T) { t.Run("a b", func(t *testing.T) { trip("table") }) }
func TestGoroutine(t *testing.T) { done := make(chan int); go func() { trip("goroutine"); done <- 1 }(); <-done }
func TestTwin(t *testing.T) { trip("twin") }
func Example() {
	trip("example")
	fmt.Println("a")
	// Output: a
}
`,
      'b_test.go': `${head('m_test')}func TestPlain(t *testing.T) { trip("externalTwin") }\n`,
      'c_test.go': '//go:build never\n\npackage m\nimport "testing"\nfunc TestTwin(t *testing.T) {}\n',
    },
    shown: {
      plain: 'a_test.go#TestPlain',
      parallel: 'TestParallel',
      table: 'TestTable',
      goroutine: 'TestGoroutine',
      example: 'Example',
    },
  });
  checkHookFailure(r, 'hook');
  assert.equal(statusesOf(r, ['a_test.go#TestTwin', 'c_test.go#TestTwin']), ['passed', 'skipped']);
  assert.equal(statusesOf(r, ['a_test.go#TestPlain', 'b_test.go#TestPlain'], ['externalTwin']), ['passed', 'failed']);
});

needing('cargo')('cargo: a sample fails if, and only if, its own test panics', () => {
  const r = checkMutations({
    files: {
      'Cargo.toml': '[workspace]\nmembers = ["m"]\nresolver = "2"\n',
      'm/Cargo.toml': '[package]\nname = "m"\nversion = "0.1.0"\nedition = "2021"\n',
      'm/src/lib.rs': `pub fn trip(id: &str) { assert!(!std::env::var("TRIP").unwrap().contains(&format!(",{id},")), "tripped"); }
#[cfg(all())] #[path = "built.rs"] mod sys;
#[cfg(any())] mod sys;
#[test] fn plain() { trip("plain"); } #[test] fn plain_too() { trip("sameLine"); }
#[test] fn child() { std::process::Command::new("git").arg("--version").status().unwrap(); trip("child"); }
#[test] fn aborts() { if std::panic::catch_unwind(|| trip("aborts")).is_err() { std::io::Write::write_all(&mut std::io::stderr(), b"tripped").unwrap(); std::process::abort(); } }
`,
      'm/src/built.rs': '#[test] fn works() { crate::trip("path"); }\n',
      'm/src/sys.rs': '#[test] fn works() {}\n',
      'm/src/main.rs': 'mod cli;\nfn main() {}\n#[test] fn plain() { m::trip("otherTarget"); }\n',
      'm/src/cli.rs': '#[test] fn in_binary() { m::trip("binary"); }\n',
      'm/tests/api.rs': 'mod common;\n',
      'm/tests/common/mod.rs': '#[test] fn shared() { m::trip("shared"); }\n',
    },
    shown: {
      plain: 'm/src/lib.rs#plain',
      child: 'child',
      aborts: 'aborts',
      path: 'm/src/built.rs#works',
      binary: 'in_binary',
      shared: 'shared',
    },
  });
  assert.equal(statusesOf(r, ['m/src/sys.rs#works']), ['skipped']);
});

test.run();
