import { test } from 'uvu';
import * as assert from 'uvu/assert';
import { maven } from '../../src/runners/jvm/maven.ts';

/** The folder in which Maven starts for a test of the module `libs/a`. */
function startFolder(listed) {
  const files = { 'pom.xml': `<project><modules>${listed}</modules></project>`, 'libs/a/pom.xml': '<project/>' };
  const disk = { stat: (path) => files[path], text: (path) => files[path] };
  return maven.folderOf({ source: { path: 'libs/a/src/test/java/A.java' } }, disk);
}

test('Maven starts at the POM that lists the module, however that spells its path', () => {
  for (const path of ['libs/a', ' ./libs/a/ ', 'libs/a/pom.xml'])
    assert.is(startFolder(`<module>${path}</module>`), '');
});

test('Maven starts in a module that is listed only in a comment', () => {
  assert.is(startFolder('<!-- <module>libs/a</module> -->'), 'libs/a');
});

test.run();
