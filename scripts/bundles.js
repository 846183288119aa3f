// The bundles of the command and of the library. Each carries all it needs, so that the package
// has no dependencies; `import()` marks what is evaluated only when it is used.
import { spawnSync } from 'node:child_process';
import fs from 'node:fs';
import { build } from 'esbuild';

const COMMON = { bundle: true, minify: true, legalComments: 'none', logLevel: 'warning' };
const FOR_NODE = { ...COMMON, platform: 'node', target: 'node20' };

/** Commander loads child_process, and with it the network stack, for a feature that is not used. */
const WITHOUT_SUBPROCESSES = {
  name: 'without-subprocesses',
  setup(bundler) {
    bundler.onResolve({ filter: /^node:child_process$/ }, ({ path, importer }) =>
      importer.includes('commander') ? { path, namespace: 'unused' } : undefined,
    );
    bundler.onLoad({ filter: /./, namespace: 'unused' }, () => ({ contents: '' }));
  },
};

/** The language server is a quarter of the command's code, and every start would load it. */
const LANGUAGE_SERVER_APART = {
  name: 'language-server-apart',
  setup(bundler) {
    bundler.onResolve({ filter: /^\.\.\/lsp\/server\.js$/ }, () => ({
      path: './lsp.cjs',
      external: true,
    }));
  },
};

/**
 * The workbook writer zips a large sheet in a worker, which takes on the host's flags and needs a
 * permission that the host may lack. Here it zips in the calling thread.
 */
const ZIP_WITHOUT_WORKER = {
  name: 'zip-without-worker',
  setup(bundler) {
    bundler.onLoad({ filter: /write-excel-file.*[\\/]zipToArrayBuffer\.js$/ }, () => ({
      contents: `import zip from './zipToArrayBufferSync.js'; export default async (files) => zip(files);`,
    }));
  },
};

const script = (entry, file, options) =>
  build({
    ...FOR_NODE,
    entryPoints: [entry],
    outfile: `dist/${file}`,
    format: 'cjs',
    supported: { 'dynamic-import': false },
    define: { 'import.meta.url': '__filename' },
    plugins: [WITHOUT_SUBPROCESSES, LANGUAGE_SERVER_APART, ZIP_WITHOUT_WORKER],
    banner: { js: '"use strict";' },
    ...options,
  });

/** Typical runs, as flags and input: a model whose sequences are listed, and a CSPLib file. */
const REHEARSALS = [
  [['-n2'], fs.readFileSync('examples/overloads.carsp')],
  [['--format=json'], '70 2 3\n1 1\n2 3\n0 20 1 1\n1 19 1 0\n2 31 0 0\n'],
];

/**
 * One character past ASCII makes V8 hold a whole script in two bytes a character, which slows every
 * start. esbuild leaves them in patterns and tagged templates, where an escape means the same.
 */
function toAscii(file) {
  const escape = (character) => `\\u${character.charCodeAt(0).toString(16).padStart(4, '0')}`;
  fs.writeFileSync(file, fs.readFileSync(file, 'utf8').replace(/[\u0080-\uffff]/g, escape));
}

export async function bundleCli() {
  for (const file of fs.readdirSync('dist')) {
    if (/^(command|carsp)\./.test(file)) fs.rmSync(`dist/${file}`);
  }
  await Promise.all([
    script('src/cli/launch.ts', 'carsp.cjs'),
    script('src/cli/main.ts', 'command.js', {
      banner: { js: '(function (require, __filename) {"use strict";' },
      footer: { js: '})' },
    }),
    script('src/lsp/server.ts', 'lsp.cjs'),
    script('src/node/solver-worker.ts', 'solver-worker.cjs'),
    script('src/cli/solve/reader-worker.ts', 'reader-worker.cjs'),
  ]);
  toAscii('dist/command.js');
  fs.chmodSync('dist/carsp.cjs', 0o755);
  // The name by which a checkout runs the command. On Windows, a link needs a privilege.
  if (process.platform === 'win32') fs.writeFileSync('dist/carsp.js', "import './carsp.cjs';\n");
  else fs.symlinkSync('carsp.cjs', 'dist/carsp.js');

  for (const [flags, input] of REHEARSALS) {
    const args = ['scripts/rehearse.js', 'solve', '-', '-p1', '--work-limit=3000000', ...flags];
    // The command works without its bytecode, so a rehearsal that fails does not fail the build.
    spawnSync(process.execPath, args, { input, timeout: 20_000, killSignal: 'SIGKILL' });
  }
}

/** Keeps a bundle's chunks in a folder of their own, which holds none from an earlier build. */
function splitInto(folder) {
  fs.rmSync(`dist/${folder}`, { recursive: true, force: true });
  return { format: 'esm', splitting: true, outdir: 'dist', chunkNames: `${folder}/[name]-[hash]` };
}

export async function bundleLibrary() {
  await build({
    ...FOR_NODE,
    ...splitInto('node'),
    entryPoints: { index: 'src/index.ts' },
    plugins: [ZIP_WITHOUT_WORKER],
    // Bundled CommonJS libraries require Node's own modules.
    banner: { js: 'const require = (name) => process.getBuiltinModule(name);' },
  });
  await build({
    ...COMMON,
    ...splitInto('browser'),
    platform: 'browser',
    target: 'es2023',
    entryPoints: { browser: 'src/api/index.ts' },
    plugins: [ZIP_WITHOUT_WORKER],
  });
}
