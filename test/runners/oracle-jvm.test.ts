import { test } from 'uvu';
import * as assert from 'uvu/assert';
import { needing, needingGradle } from '../support/runner.ts';
import { checkHookFailure, checkMutations, statusesOf } from './oracle.ts';

const HEAD = `package s;
import org.junit.jupiter.api.*;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
`;

const SOURCES = {
  'src/test/java/s/Base.java': `${HEAD}abstract class Base {
  static void trip(String id) { if (System.getenv("TRIP").contains("," + id + ",")) throw new Error("tripped"); }
  @Test void inherited() { trip("inherited"); }
}`,
  'src/test/java/s/Shapes.java': `${HEAD}@DisplayName("All shapes") class Shapes extends Base {
  static final String HOOK = "hook";
  @AfterAll static void end() { trip(HOOK); }
  @Test void plain() { trip("plain"); }
  @Test void plainToo() { trip("longer"); }
  @Test @DisplayName("plain") void named() { trip("named"); }
  @ParameterizedTest(name = "row {0}") @ValueSource(ints = {1, 2}) void table(int n) { if (n == 2) trip("table"); }
  @RepeatedTest(2) void repeated() { trip("repeated"); }
  @TestFactory DynamicTest factory() { return DynamicTest.dynamicTest("made", () -> trip("factory")); }
  @Nested @DisplayName("Inside") class Inner {
    @Test void nested() { trip("nested"); }
    @Test void table() { trip("sameName"); }
  }
}`,
  'src/test/java/s/Other.java': `${HEAD}class Other extends Base {
  @Test @Override void inherited() { trip("override"); }
}`,
};

const shown = {
  plain: 'plain',
  named: 'named',
  table: 'Shapes.table',
  repeated: 'repeated',
  factory: 'factory',
  nested: 'nested',
  inherited: 'Base.inherited',
};

/** A file that the build leaves out declares a class that is also built from another file. */
function checkUnbuiltTwin(r) {
  const twin = 'src/old/test/s/Other.java';
  r.write({ [twin]: SOURCES['src/test/java/s/Other.java'] });
  assert.equal(statusesOf(r, [`${twin}#inherited`, 'src/test/java/s/Other.java#inherited']), ['skipped', 'passed']);
}

needingGradle()('Gradle: a sample fails if, and only if, its own test throws', () => {
  const files = {
    ...SOURCES,
    'settings.gradle': '',
    'gradle.properties': 'org.gradle.configuration-cache=true\norg.gradle.caching=true\n',
    'build.gradle': `plugins { id 'java' }
repositories { mavenCentral() }
dependencies {
  testImplementation 'org.junit.jupiter:junit-jupiter:5.11.4'
  testRuntimeOnly 'org.junit.platform:junit-platform-launcher:1.11.4'
}
test { useJUnitPlatform(); failFast = true; reports.junitXml.required = false }`,
  };
  const r = checkMutations({ files, shown, isSlow: true });
  checkHookFailure(r, 'hook');
  checkUnbuiltTwin(r);
});

needing('mvn')('Maven: a sample fails if, and only if, its own test throws', () => {
  const pom = `<project><modelVersion>4.0.0</modelVersion><groupId>s</groupId><artifactId>s</artifactId><version>1</version>
<properties><maven.compiler.release>17</maven.compiler.release></properties>
<dependencies><dependency><groupId>org.junit.jupiter</groupId><artifactId>junit-jupiter</artifactId><version>5.11.4</version></dependency></dependencies>
<build><plugins>
<plugin><artifactId>maven-compiler-plugin</artifactId><version>3.13.0</version></plugin>
<plugin><artifactId>maven-surefire-plugin</artifactId><version>3.5.2</version><configuration/></plugin>
</plugins></build></project>`;
  const r = checkMutations({ files: { ...SOURCES, 'pom.xml': pom }, shown, isSlow: true });
  checkHookFailure(r, 'hook');
  checkUnbuiltTwin(r);

  const reporter = 'org.apache.maven.plugin.surefire.extensions.junit5.JUnit5Xml30StatelessReporter';
  const displayNames = `<configuration><statelessTestsetReporter implementation="${reporter}">
<usePhrasedTestCaseMethodName>true</usePhrasedTestCaseMethodName></statelessTestsetReporter></configuration>`;
  r.edit('pom.xml', '<configuration/>', displayNames);
  assert.equal(statusesOf(r, ['plain', 'named'], ['named']), ['passed', 'failed']);
});

test.run();
