import { test } from 'uvu';
import * as assert from 'uvu/assert';
import { comments, lines, names, reference, signatures } from './reference.ts';

const java = (code) => ({ 'A.java': `package p;\n${code}` });

test('a class is shown with the members that callers can use, as they are declared', async () => {
  const files = java(`
    @Deprecated(since = "2") public abstract class A<T extends Number & Comparable<T>> extends B implements C, D<T> {
      public static final int MAX = -1, MIN = f();
      protected String[] names[];
      int hidden;
      protected A(final int x) throws IOException {}
      @Override public <U> U get(@Nullable List<? super U> list, /* rest */ String... more) { return null; }
      private void secret() {}
      public static class In {}
    }
    class Local { public void inside() {} }`);
  assert.equal(
    await signatures(files),
    lines(`
    p.A: @Deprecated(since = "2") public abstract class A<T extends Number & Comparable<T>> extends B implements C, D<T>
    p.A.MAX: public static final int MAX = -1
    p.A.MIN: public static final int MIN
    p.A.names: protected String[][] names
    p.A.A: protected A(int x) throws IOException
    p.A.get: public <U> U get(@Nullable List<? super U> list, String... more)
    p.A.In: public static class In
    p.A.In.In: public In()`),
  );
});

test('interfaces, enums, records and annotations have the members that the compiler supplies', async () => {
  const files = java(`
    public sealed interface S permits R { int N = 1; default void f() {} private void g() {} }
    public record R(int x) implements S { public R {} }
    public enum E { ON(1); E(int n) {} }
    public @interface N { String why() default "no"; }`);
  assert.equal(
    await signatures(files),
    lines(`
    p.S: public sealed interface S permits R
    p.S.N: int N = 1
    p.S.f: default void f()
    p.R: public record R(int x) implements S
    p.R.R: public R(int x)
    p.R.x: public int x()
    p.E: public enum E
    p.E.ON: ON
    p.E.values: public static E[] values()
    p.E.valueOf: public static E valueOf(String name)
    p.N: public @interface N
    p.N.why: String why() default "no"`),
  );
});

const BUILDERS = java(`
  abstract class Base<B> { /** Sets. */ public B set(List<B> all) {} public void own() {} void hidden() {} }
  public class Builder extends Base<Builder> { private Builder() {} public void own() {} }`);

test('what a class inherits from a package-private one is shown as its own, as in javadoc', async () => {
  assert.equal(
    await signatures(BUILDERS),
    lines(`
    p.Builder: public class Builder extends Base<Builder>
    p.Builder.own: public void own()
    p.Builder.set: public Builder set(List<Builder> all)`),
  );
  assert.is((await comments(BUILDERS))['p.Builder.set'], 'Sets.');
  assert.equal(await names(BUILDERS, { visibility: ['public', 'package'] }), [
    'p.Base',
    'p.Base.Base',
    'p.Base.hidden',
    'p.Base.own',
    'p.Base.set',
    'p.Builder',
    'p.Builder.own',
  ]);
});

test('pages speak of fields and methods, and package-info.java describes its package', async () => {
  const { pages } = await reference({
    ...java('public class A { public int n; public void f() {} }'),
    'package-info.java': '/** All of <b>p</b>. */\npackage p;',
  });
  assert.equal(pages['p/A/index.md'].match(/^## .*/gm), ['## Constructors', '## Fields', '## Methods']);
  assert.match(pages['p/index.md'], 'All of **p**.');
});

test('a module takes its name from its build', async () => {
  const titleWith = async (files) =>
    (await reference({ ...java('public class A {}'), ...files })).pages['index.md'].split('\n')[0];
  const pom = '<project><parent><artifactId>up</artifactId></parent><artifactId>cli</artifactId></project>';
  assert.is(await titleWith({ 'pom.xml': pom }), '# cli');
  assert.is(await titleWith({ 'settings.gradle.kts': 'rootProject.name = "io"' }), '# io');
  assert.is(await titleWith({}), '# API reference');
});

test.run();
