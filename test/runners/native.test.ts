import { test } from 'uvu';
import { needing, checkRunner } from '../support/runner.ts';

needing('pytest')('pytest runs just the shown tests', () => {
  const text = `import os, pytest
# start
class TestSum:
    def test_adds(self):
        print("hello <&>\\n\\n  again")
    def test_adds_too(self):
        open(os.environ["KORRO_TEST_RAN"], "w")
        assert False
@pytest.mark.parametrize("n", [1, 2])
def test_fails(n):
    assert n == 1, "boom"
@pytest.mark.skip
def test_later(): pass
`;
  checkRunner({
    files: { 'py/pyproject.toml': '', 'py/tests/test_a.py': text },
    names: ['test_adds', 'test_fails', 'test_later'],
    breakage: ['py/tests/test_a.py', '# start', 'missingThing()'],
  });
});

needing('go')('go test runs just the shown tests', () => {
  const head = 'import (\n"fmt"\n"os"\n"testing"\n)\n';
  const unshown = '(t *testing.T) { os.Create(os.Getenv("KORRO_TEST_RAN")); t.Fatal() }';
  checkRunner({
    files: {
      'go.mod': 'module example.com/m\ngo 1.20\n',
      'a_test.go': `package m\n${head}// start\nfunc TestAdds(t *testing.T) { t.Log("noise"); fmt.Println("hello <&>\\n\\n  again") }\nfunc TestAddsToo${unshown}\nfunc TestLater(t *testing.T) { t.Skip() }\n`,
      'sub/b_test.go': `package sub\n${head}func TestFails(t *testing.T) { t.Run("case", func(t *testing.T) { t.Fatal(fmt.Sprint("boom")) }) }\nfunc TestAdds${unshown}\n`,
    },
    names: ['m.TestAdds', 'TestFails', 'TestLater'],
    breakage: ['a_test.go', '// start', 'var _ = missingThing'],
    env: { GOTOOLCHAIN: 'local' },
  });
});

needing('cargo')('cargo test runs just the shown tests', () => {
  const unshown = '() { std::fs::write(std::env::var("KORRO_TEST_RAN").unwrap(), "").unwrap(); panic!() }';
  checkRunner({
    files: {
      'Cargo.toml': '[package]\nname = "m"\nversion = "0.1.0"\nedition = "2021"\n',
      'src/lib.rs': 'mod sum;\n',
      'src/sum/mod.rs': `#[cfg(test)]\nmod tests {\n// start\n#[test] fn adds() { println!("hello <&>\\n\\n  again"); }\n#[test] fn adds_too${unshown}\n#[test] #[ignore] fn later() {}\n}\n`,
      'tests/api.rs': `#[test] fn fails() { panic!("boom"); }\nmod more { #[test] fn fails${unshown} }\n`,
    },
    names: ['adds', 'tests/api.rs#fails', 'later'],
    breakage: ['src/sum/mod.rs', '// start', 'const X: i32 = missingThing;'],
  });
});

test.run();
