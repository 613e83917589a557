import fc from 'fast-check';
import { test } from 'uvu';
import * as assert from 'uvu/assert';
import { openCheckout } from '../../../src/engine/views.ts';
import { importGradle } from '../../../src/integrations/gradle/settings.ts';
import { planConfigs } from '../../../src/integrations/init/configs.ts';
import { repo } from '../../support/repo.ts';

async function imported(files) {
  const { now } = await openCheckout({ cwd: repo({ 'settings.gradle': '', ...files }).dir });
  const { configs, diagnostics } = await planConfigs(now, '');
  const byPath = JSON.parse(JSON.stringify(Object.fromEntries(configs.map(({ path, config }) => [path, config]))));
  return { config: byPath['.korrorc.json'], byPath, unread: diagnostics.map(({ path, line }) => `${path}:${line}`) };
}

const OLD = { ignoreMissing: true, rewriteAsserts: true };

const NESTED = String.raw`
val site = rootProject.file("site")
korro {
    behavior { ignoreMissing = true; rewriteAsserts.set(false) }
    docs {
        from(
            fileTree(site) {
                include("topics/*.md", "guides/") // And not "drafts".
                exclude("**/_*.md")
            },
        )
        from("$rootDir/README.md")
        baseDir = site
    }
    samples {
        from(layout.projectDirectory.dir("src/test").asFileTree.matching { include("**/*.kt") })
        outputs.from(fileTree(project.layout.buildDirectory) { include("lines/*") })
    }
    groupSamples {
        beforeSample = "<tab title=\"NAME\">\n"
        afterSample.set("\n" + """</tab>""")
        funSuffix("_v1") { replaceText("NAME", "One") }
    }
}`;

test('the nested form of 0.2 is read from Kotlin', async () => {
  const { config, unread } = await imported({ 'core/build.gradle.kts': NESTED });
  assert.equal(unread, []);
  assert.equal(config, {
    docs: ['site/topics/*.md', 'site/guides/**', '!site/**/_*.md', 'README.md'],
    samples: ['core/src/test/**/*.kt'],
    outputs: ['core/build/lines'],
    ignoreMissing: true,
    groupSamples: {
      beforeSample: '<tab title="NAME">\n',
      afterSample: '\n</tab>',
      funSuffix: { _v1: { NAME: 'One' } },
    },
  });
});

test('the assignments of 0.0 and 0.1 are read from Groovy, with the behaviour that they had', async () => {
  const script = String.raw`korro {
    docs = fileTree(project.rootDir) {
        include '**/*.md', 'a.mdx'
    }
    samples = fileTree(dir: 'src/test', includes: ['*.kt']) + project(':b').files('B.kt')
    outputs = fileTree("$project.buildDir/out")
    groupSamples { beforeGroup = '<tabs>\n'
        funSuffix('_a') { it.replaceText 'NAME', '$A' } }
  }`;
  assert.equal((await imported({ 'a/build.gradle': script })).config, {
    docs: ['**/*.md', 'a.mdx'],
    samples: ['a/src/test/*.kt', 'b/B.kt'],
    outputs: ['a/build/out'],
    ...OLD,
    groupSamples: { beforeGroup: '<tabs>\n', funSuffix: { _a: { NAME: '$A' } } },
  });
});

const module = (docs, more = '') => `korro {\n docs.from(${docs})\n samples.from("test")\n ${more}\n}`;

test('blocks over one docs folder make one config, and a disagreement is named', async () => {
  const { config, unread } = await imported({
    'a/build.gradle.kts': module('rootProject.file("docs")', 'behavior.rewriteAsserts = true'),
    'b/build.gradle.kts': module('"../docs"'),
  });
  assert.equal(config, { docs: ['docs'], samples: ['a/test', 'b/test'], rewriteAsserts: true });
  assert.equal(unread, ['b/build.gradle.kts:1']);
});

test('modules with docs of their own get a config each', async () => {
  const { byPath } = await imported({ 'a/build.gradle': module('"docs"'), 'b/build.gradle': module('"README.md"') });
  assert.equal(byPath, {
    'a/.korrorc.json': { docs: ['docs'], samples: ['test'] },
    'b/.korrorc.json': { docs: ['README.md'], samples: ['test'] },
  });
});

test('each setting that only Gradle could work out is named, and the rest is kept', async () => {
  const script = `korro {
    docs { from("docs") }
    samples { from(sourceSets.test.get().allSource) }
    if (isCi) { behavior { ignoreMissing = true } }
    behavior { rewriteAsserts = isCi }
    docs.from(fileTree("more") { include { it.name != "a" } })
    docs.from(fileTree("more").filter { it.isFile })
  }`;
  const { config, unread } = await imported({ 'build.gradle.kts': script });
  assert.equal(config, { docs: ['docs'] });
  assert.equal(
    unread,
    [3, 4, 5, 6, 7].map((line) => `build.gradle.kts:${line}`),
  );
});

test('a comment, a string and the task of the same name are not blocks', async () => {
  const script = '// korro { a }\n/* korro { b } */ val c = "korro { c }"\ntasks.korro { d }\ntasks { korro { e } }';
  const { config, unread } = await imported({ 'build.gradle.kts': script });
  assert.equal([Object.keys(config), unread], [['docs', 'options'], []]);
});

test("Dokka's source links are read from Gradle and Maven", async () => {
  const link = (path, url) => `<link><path>${path}</path><url>${url}</url><lineSuffix>#L</lineSuffix></link>`;
  const { config, unread } = await imported({
    'a/build.gradle.kts': `sourceLink {
      localDirectory.set(projectDir.resolve("src"))
      remoteUrl.set(java.net.URI("https://example.com/a").toURL())
      remoteLineSuffix.set("#lines-")
    }
    sourceLink { remoteUrl("https://example.com/$version") }`,
    'b/build.gradle': `sourceLink { remoteUrl = new URL('https://example.com/b') }`,
    'c/build.gradle': `linkMapping { dir = 'src'; url = 'https://example.com/c'; suffix = '#L' }`,
    'd/pom.xml': `<project><properties><web>https://example.com</web></properties><artifactId>dokka-maven-plugin</artifactId>
      <sourceLinks>${link('${project.basedir}/src', '${web}/d?a&amp;b')}<!-- ${link('old', 'https://example.com')} -->
      ${link('more', '${project.scm.url}')}</sourceLinks></project>`,
  });
  assert.equal(config.sourceLinks, [
    { dir: 'a/src', url: 'https://example.com/a', suffix: '#lines-' },
    { dir: 'b', url: 'https://example.com/b' },
    { dir: 'c/src', url: 'https://example.com/c' },
    { dir: 'd/src', url: 'https://example.com/d?a&b' },
  ]);
  assert.equal(unread, ['a/build.gradle.kts:6', 'd/pom.xml:3']);
});

test('a damaged script gives only paths in the repository, and never throws', () => {
  const at = fc.nat(NESTED.length);
  const noise = fc.constantFrom('', '"', "'", '{', '}', ')', '${', '/*', '../../', '('.repeat(5000), 'val site = site');
  const holds = (from, length, text, path) => {
    const script = NESTED.slice(0, from) + text + NESTED.slice(from + (length % 30));
    const { blocks } = importGradle(path, script, { root: '', project: 'core' });
    return blocks.flatMap(({ docs, samples }) => [...docs, ...samples]).every(({ base }) => !/^(\.\.)?\//.test(base));
  };
  fc.assert(fc.property(at, at, noise, fc.constantFrom('a.kts', 'a.gradle'), holds), { seed: 11, numRuns: 500 });
});

test.run();
