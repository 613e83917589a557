// npm run bench:api -- [DIR] [--rounds N] [--packages N]
// Builds the HTML reference of the same Kotlin sources with Korro and with Dokka, in turn. Needs mvn, a JDK and Linux.
import { spawn } from 'node:child_process';
import { existsSync, mkdirSync, readdirSync, readFileSync, rmSync, statSync, writeFileSync } from 'node:fs';
import { cpus, loadavg, totalmem } from 'node:os';
import { dirname, join, resolve } from 'node:path';
import { parseArgs } from 'node:util';
import { kotlinLibrary } from './api-library.js';
import { CLI, git, median, run, scratch } from './measure.js';

const [DOKKA, KOTLIN] = ['2.2.0', '2.2.0'];
const GOALS = { time: 20, memory: 5 };

const { values, positionals } = parseArgs({
  allowPositionals: true,
  options: { rounds: { type: 'string', default: '3' }, packages: { type: 'string', default: '10' } },
});
const [rounds, packages] = [Number(values.rounds), Number(values.packages)];
const from = positionals[0] && resolve(process.env.INIT_CWD ?? '.', positionals[0]);

function refuse(cause) {
  console.error(cause);
  process.exit(2);
}
if (![rounds, packages].every((n) => Number.isInteger(n) && n > 0))
  refuse('--rounds and --packages take a whole number.');
if (!existsSync('/proc/self/status')) refuse("The JVM's peak memory is read from /proc, so this needs Linux.");
if (from && !existsSync(from)) refuse(`There is no folder ${from}.`);

const filesIn = (folder, ending) =>
  readdirSync(folder, { recursive: true }).filter(
    (path) => path.endsWith(ending) && statSync(join(folder, path)).isFile(),
  );

const POM = `<project xmlns="http://maven.apache.org/POM/4.0.0">
  <modelVersion>4.0.0</modelVersion>
  <groupId>org.example</groupId><artifactId>library</artifactId><version>1</version>
  <dependencies><dependency>
    <groupId>org.jetbrains.kotlin</groupId><artifactId>kotlin-stdlib</artifactId><version>${KOTLIN}</version>
  </dependency></dependencies>
  <build><plugins><plugin>
    <groupId>org.jetbrains.dokka</groupId><artifactId>dokka-maven-plugin</artifactId><version>${DOKKA}</version>
    <configuration>
      <offlineMode>true</offlineMode>
      <sourceDirectories><dir>src</dir></sourceDirectories>
      <outputDir>out</outputDir>
    </configuration>
  </plugin></plugins></build>
</project>`;

function project(name, sources) {
  const cwd = join(scratch, name);
  const files = [
    ['pom.xml', POM],
    [
      '.korrorc.json',
      JSON.stringify({ api: { module: 'library', sources: 'src/**', out: 'out', visibility: ['public'] } }),
    ],
    ['.gitignore', 'out\ntarget\n'],
    ...Object.entries(sources).map(([path, text]) => [join('src', path), text]),
  ];
  for (const [path, text] of files) {
    mkdirSync(dirname(join(cwd, path)), { recursive: true });
    writeFileSync(join(cwd, path), text);
  }
  git(cwd, 'init', '-q');
  git(cwd, 'add', '.');
  git(cwd, 'commit', '-qm', 'sources');
  return cwd;
}

/** The kernel's high-water mark of resident memory. A process that has ended has none. */
function peakKiB(pid) {
  try {
    return Number(/VmHWM:\s*(\d+)/.exec(readFileSync(`/proc/${pid}/status`, 'utf8'))?.[1] ?? 0);
  } catch {
    return 0;
  }
}

// Polling misses a process's last moments. Node tells its own peak as it ends, so any error is in Dokka's favour.
const TELL_PEAK = `--import=data:text/javascript,process.on('exit',()=>console.log('peak',process.resourceUsage().maxRSS))`;

/** From an empty output folder. `mvn` replaces itself with the JVM, so the process is the one to watch. */
async function measure(cwd, [program, ...args], statuses = [0]) {
  const out = join(cwd, 'out');
  rmSync(out, { recursive: true, force: true });
  const started = performance.now();
  const child = spawn(program, args, { cwd, env: { ...process.env, NODE_EXTRA_CA_CERTS: undefined } });
  let [output, peak] = ['', 0];
  for (const stream of [child.stdout, child.stderr]) stream.on('data', (chunk) => (output += chunk));
  const watch = setInterval(() => (peak = Math.max(peak, peakKiB(child.pid))), 100);
  const status = await new Promise((done) => child.on('close', done));
  const seconds = (performance.now() - started) / 1000;
  clearInterval(watch);
  if (!statuses.includes(status)) throw new Error(`${program} ${args.join(' ')} failed:\n${output.slice(-2000)}`);
  const sizes = existsSync(out) ? filesIn(out, '.html').map((path) => statSync(join(out, path)).size) : [];
  return {
    seconds,
    mib: Math.max(peak, Number(/^peak (\d+)$/m.exec(output)?.[1] ?? 0)) / 1024,
    pages: sizes.length,
    pagesMiB: sizes.reduce((sum, size) => sum + size, 0) / 2 ** 20,
  };
}

const sources = from
  ? Object.fromEntries(filesIn(from, '.kt').map((path) => [path, readFileSync(join(from, path), 'utf8')]))
  : kotlinLibrary(packages);
const texts = Object.values(sources);
if (texts.length === 0) refuse(`There is no Kotlin file in ${from}.`);
const cwd = project('library', sources);
const lineCount = texts.reduce((sum, text) => sum + text.split('\n').length - 1, 0);
const java = /Java version: ([^,]+)/.exec(run(scratch, ['mvn', '-B', '--version']).output)[1];
console.log(
  `${cpus().length} × ${cpus()[0].model}, ${Math.round(totalmem() / 2 ** 30)} GiB, load ${loadavg()[0].toFixed(1)} at the start; Node ${process.version}, Java ${java}, MAVEN_OPTS "${process.env.MAVEN_OPTS ?? ''}"`,
);
console.log(`${from ?? 'Generated sources'}: ${texts.length} files, ${lineCount.toLocaleString('en')} lines`);

// Not timed: Maven downloads Dokka here, and runs offline from then on.
run(project('warm', { 'A.kt': 'package a\nclass A\n' }), ['mvn', '-B', '-q', 'dokka:dokka']);

const JOBS = [
  // Status 1 is a fault in a comment, such as a sample that is outside DIR. The site is written all the same.
  ['Korro, no cache', [process.execPath, TELL_PEAK, CLI, 'api', '--no-cache'], [0, 1]],
  [`Dokka ${DOKKA}, by Maven`, ['mvn', '-B', '-q', '-o', 'dokka:dokka']],
  ['Maven alone (validate)', ['mvn', '-B', '-q', '-o', 'validate']],
];
const runs = JOBS.map(() => []);
for (let round = 0; round < rounds; round++)
  for (const [i, [, command, statuses]] of JOBS.entries()) runs[i].push(await measure(cwd, command, statuses));

const medians = runs.map((all) =>
  Object.fromEntries(Object.keys(all[0]).map((key) => [key, median(all.map((one) => one[key]))])),
);
const [korro, dokka, maven] = medians;
if (korro.pages < 2 || dokka.pages < 2) throw new Error('One of the two wrote no reference.');

const row = (name, ...cells) => console.log(name.padEnd(26) + cells.map((cell) => String(cell).padStart(14)).join(''));
row(`\nMedians of ${rounds}`.padEnd(27), 'seconds', 'range', 'peak MiB', 'pages', 'MiB of pages');
medians.forEach(({ seconds, mib, pages, pagesMiB }, i) => {
  const times = runs[i].map((one) => one.seconds);
  const range = `${Math.min(...times).toFixed(1)}–${Math.max(...times).toFixed(1)}`;
  row(JOBS[i][0], seconds.toFixed(2), range, mib.toFixed(0), ...(pages ? [pages, pagesMiB.toFixed(1)] : []));
});
const ratio = (a, b) => (a / b).toFixed(1);
console.log(
  `\nTime:   Dokka takes ${ratio(dokka.seconds, korro.seconds)} times Korro's (goal ${GOALS.time}); ${ratio(dokka.seconds - maven.seconds, korro.seconds)} without Maven's start`,
);
console.log(`Memory: Dokka takes ${ratio(dokka.mib, korro.mib)} times Korro's (goal ${GOALS.memory})`);
