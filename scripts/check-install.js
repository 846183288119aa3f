// Installs the package as a stranger would, from its tarball and from a git URL, and uses it.
// The git URL gives the last commit, so changes that are not committed are only in the tarball.
import assert from 'node:assert/strict';
import { execFileSync, spawn } from 'node:child_process';
import { once } from 'node:events';
import fs from 'node:fs';
import os from 'node:os';
import path from 'node:path';
import { createInterface } from 'node:readline';
import { fileURLToPath, pathToFileURL } from 'node:url';
import { build } from 'esbuild';

const ROOT = fileURLToPath(new URL('..', import.meta.url));
const CONSUMER = path.join(ROOT, 'test/install');
const LARGEST_TARBALL = 5_000_000;
const SHIPPED = /^(dist\/[^.].*|(examples|schema)\/.+|package\.json|README\.md|LICENSE)$/;

const run = (cwd, command, ...args) =>
  execFileSync(command, args, { cwd, encoding: 'utf8', stdio: ['ignore', 'pipe', 'inherit'] });

function pack(folder) {
  const [tarball] = JSON.parse(run(ROOT, 'npm', 'pack', '--json', '--pack-destination', folder));
  const files = tarball.files.map((file) => file.path);
  assert.ok(tarball.size < LARGEST_TARBALL, `the tarball has ${tarball.size} bytes`);
  assert.deepEqual(
    files.filter((file) => !SHIPPED.test(file) || file.endsWith('.map')),
    [],
  );
  const notices = fs.readFileSync(path.join(ROOT, 'dist/THIRD-PARTY-NOTICES.txt'), 'utf8');
  for (const library of ['chevrotain', 'commander', 'monaco-editor', 'papaparse']) {
    assert.match(notices, new RegExp(`^${library} \\d`, 'm'));
  }
  assert.ok(files.includes('dist/THIRD-PARTY-NOTICES.txt'));
  console.log(`tarball: ${files.length} files, ${(tarball.size / 1e6).toFixed(2)} MB`);
  return path.join(folder, tarball.filename);
}

function checkSolve(project, carsp) {
  const flags = ['--engine=local', '--threads=2', '--work-limit=2e7', '--output=result.json'];
  run(project, carsp, 'solve', 'day.carsp', ...flags);
  const result = JSON.parse(fs.readFileSync(path.join(project, 'result.json'), 'utf8'));
  assert.ok(result.statistics.moves > 0);
  assert.equal(result.notes, undefined, 'a thread that fails leaves a note');
  run(project, carsp, 'verify', 'day.carsp', 'result.json');
  assert.match(
    run(project, carsp, 'solve', 'node_modules/carsp/examples/ten-cars.carsp'),
    /Optimal/,
  );
}

async function checkEditor(project, carsp) {
  const stdio = ['ignore', 'pipe', 'inherit'];
  const server = spawn(carsp, ['edit', 'day.carsp', '--no-open'], { cwd: project, stdio });
  try {
    const [url] = await once(createInterface(server.stdout), 'line');
    const page = await (await fetch(url)).text();
    const [, script] = /<script[^>]* src="([^"]+)"/.exec(page);
    assert.equal((await fetch(new URL(script, url))).status, 200);
  } finally {
    server.kill();
  }
}

async function checkLibrary(project) {
  const tsc = path.join(ROOT, 'node_modules/typescript/bin/tsc');
  const flags = ['--strict', '--module', 'nodenext', '--target', 'es2022'];
  run(project, process.execPath, tsc, ...flags, 'consumer.mts');
  assert.equal(run(project, process.execPath, 'consumer.mjs'), 'optimal true\n');
  run(project, process.execPath, 'threads.mjs');

  // A browser bundle fails to build if anything in it needs Node.
  const outfile = path.join(project, 'bundle.mjs');
  const entryPoints = [path.join(project, 'consumer.mjs')];
  await build({ entryPoints, outfile, bundle: true, platform: 'browser', format: 'esm' });
  assert.equal(run(project, process.execPath, outfile), 'optimal true\n');
}

async function checkInstall(folder, name, specifier) {
  const project = path.join(folder, name);
  fs.cpSync(CONSUMER, project, { recursive: true });
  fs.writeFileSync(path.join(project, 'package.json'), '{ "private": true }');
  run(project, 'npm', 'install', '--no-audit', '--no-fund', '--prefer-offline', specifier);
  const carsp = path.join(project, 'node_modules/.bin/carsp');
  checkSolve(project, carsp);
  await checkEditor(project, carsp);
  await checkLibrary(project);
  console.log(`${name}: solve, verify, edit and the library work`);
}

const folder = fs.mkdtempSync(path.join(os.tmpdir(), 'carsp-install-'));
try {
  await checkInstall(folder, 'tarball', pack(folder));
  await checkInstall(folder, 'git', `git+${pathToFileURL(path.resolve(ROOT))}`);
} finally {
  fs.rmSync(folder, { recursive: true, force: true });
}
