import { test } from 'uvu';
import { needing, needingGradle, checkRunner } from '../support/runner.ts';

const artifact = (tag, id, more = '') => {
  const [group, name, version] = id.split(':');
  return `<${tag}><groupId>${group}</groupId><artifactId>${name}</artifactId><version>${version}</version>${more}</${tag}>`;
};
const pom = (name, body) => artifact('project', `example:${name}:1`, `<modelVersion>4.0.0</modelVersion>${body}`);

needing('mvn')('Maven runs just the shown tests of a Kotlin module', () => {
  const source = 'lib/src/test/kotlin/Samples.kt';
  const compile = '<executions><execution><goals><goal>test-compile</goal></goals></execution></executions>';
  checkRunner({
    files: {
      'pom.xml': pom('top', '<packaging>pom</packaging><modules><module>lib</module></modules>'),
      'lib/pom.xml': pom(
        'lib',
        `<dependencies>${artifact('dependency', 'org.jetbrains.kotlin:kotlin-stdlib:2.1.21')}${artifact('dependency', 'org.junit.jupiter:junit-jupiter:5.11.4')}</dependencies>
        <build><testSourceDirectory>src/test/kotlin</testSourceDirectory><plugins>
        ${artifact('plugin', 'org.jetbrains.kotlin:kotlin-maven-plugin:2.1.21', compile)}${artifact('plugin', 'org.apache.maven.plugins:maven-surefire-plugin:3.5.2')}</plugins></build>`,
      ),
      [source]: `package samples
import org.junit.jupiter.api.*
// start
class Samples {
    @Test fun \`adds 1+1, twice\`() { println("hello <&>\\n\\n  again") }
    @Test fun adds() { java.io.File(System.getenv("KORRO_TEST_RAN")).writeText(""); error("ran") }
    @Test @Disabled fun later() {}
    @Nested inner class Inner {
        @Test fun fails() { error("boom") }
    }
}`,
    },
    names: ['adds 1+1, twice', 'fails', 'later'],
    breakage: [source, '// start', 'val x = missingThing'],
  });
});

needingGradle()('Gradle runs just the shown tests', () => {
  const source = 'lib/src/test/java/samples/Samples.java';
  checkRunner({
    files: {
      'settings.gradle': "include 'lib'\n",
      'lib/build.gradle': `apply plugin: 'java'\nrepositories { mavenCentral() }\ndependencies { testImplementation 'junit:junit:4.13.2' }\n`,
      [source]: `package samples;
import org.junit.*;
public class Samples {
    // start
    @Test public void adds() { System.out.println("hello <&>\\n\\n  again"); }
    @Test public void addsToo() throws Exception { new java.io.File(System.getenv("KORRO_TEST_RAN")).createNewFile(); Assert.fail(); }
    @Test public void fails() { Assert.fail("boom"); }
    @Test @Ignore public void later() {}
}`,
    },
    names: ['adds', 'fails', 'later'],
    breakage: [source, '// start', 'int x = missingThing;'],
  });
});

test.run();
