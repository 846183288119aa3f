// Builds dist/editor/: the page, which is also the static playground, and the two embedding
// exports. Styles, the font and the workers all travel inside the scripts (see bundled.d.ts), so a
// host page needs no set-up beyond an import.
import fs from 'node:fs';
import path from 'node:path';
import { build } from 'esbuild';

const OUT = 'dist/editor';

const COMMON = {
  bundle: true,
  minify: true,
  target: ['chrome123', 'firefox125', 'safari17.5'],
  legalComments: 'none',
  logLevel: 'warning',
};

async function bundleAsText(entry, options) {
  const { outputFiles } = await build({
    ...COMMON,
    ...options,
    entryPoints: [entry],
    write: false,
  });
  return outputFiles[0].text;
}

/** The files that an example names, by their paths from its folder, and all that those name. */
function filesNamed(folder, name) {
  const text = fs.readFileSync(path.join(folder, name), 'utf8').replace(/^\s*\/\/.*/gm, '');
  const paths = Array.from(text.matchAll(/(?:\bfrom|\binclude|=) *"(.+?)"/g), ([, named]) =>
    path.posix.join(path.posix.dirname(name), named),
  ).filter((named) => fs.existsSync(path.join(folder, named)));
  return paths.flatMap((it) => [it, ...(it.endsWith('.carsp') ? filesNamed(folder, it) : [])]);
}

/** A model that another includes is no example by itself. */
function examples() {
  const models = fs
    .readdirSync('examples', { recursive: true })
    .filter((name) => name.endsWith('.carsp'))
    .sort()
    .map((file) => {
      const [folder, name] = [path.join('examples', path.dirname(file)), path.basename(file)];
      return { folder, name, named: [...new Set(filesNamed(folder, name))] };
    });
  const included = models.flatMap(({ folder, named }) => named.map((it) => path.join(folder, it)));
  return models
    .filter(({ folder, name }) => !included.includes(path.join(folder, name)))
    .map(({ folder, name, named }) => {
      const read = (file) => fs.readFileSync(path.join(folder, file));
      const tables = named.map((file) => [file, read(file).toString('base64url')]);
      return { name, text: read(name).toString(), tables };
    });
}

const bundledModules = {
  name: 'bundled modules',
  setup({ onResolve, onLoad }) {
    onResolve({ filter: /^(worker|bundled):/ }, ({ path, resolveDir }) => {
      const [namespace, name] = path.split(':');
      return { namespace, path: name, pluginData: resolveDir };
    });
    onLoad({ filter: /./, namespace: 'worker' }, async ({ path, pluginData }) => ({
      contents: await bundleAsText(path, { format: 'iife', absWorkingDir: pluginData }),
      loader: 'text',
    }));
    onLoad({ filter: /^examples$/, namespace: 'bundled' }, () => ({
      contents: JSON.stringify(examples()),
      loader: 'json',
    }));
    onLoad({ filter: /^styles$/, namespace: 'bundled' }, () => ({
      contents: 'export const styles = [];',
    }));
    onLoad({ filter: /\.css$/ }, async ({ path }) => {
      const css = await bundleAsText(path, { loader: { '.ttf': 'dataurl' } });
      return {
        contents: `import { styles } from 'bundled:styles'; styles.push(${JSON.stringify(css)});`,
      };
    });
  },
};

/**
 * Keeps our copy of Monaco apart from the host page. It reads its settings from a module of ours,
 * not from the global that a host's own Monaco uses; it sets no global under an AMD loader; its
 * theme colors only our editors; and it loses the address of its worker's source, which a host's
 * bundler would try to follow.
 */
const MONACO_PATCHES = {
  'base/browser/browser.js': [
    'return globalThis.MonacoEnvironment;',
    'return MONACO_ENVIRONMENT;',
    `import { MONACO_ENVIRONMENT } from ${JSON.stringify(path.resolve('src/editor/workers.ts'))};`,
  ],
  'editor/editor.api.js': ['const globalWithAMD = globalThis;', 'const globalWithAMD = {};'],
  'editor/standalone/browser/standaloneThemeService.js': [
    /this\._themeCSS = (cssRules.*);/,
    'this._themeCSS = `.carsp-editor{${$1}}`;',
  ],
  'editor/browser/services/editorWorkerService.js': [/esmModuleLocationBundler: .*/, ''],
};

const privateMonaco = {
  name: 'private Monaco',
  setup({ onLoad }) {
    for (const [file, [old, replacement, head = '']] of Object.entries(MONACO_PATCHES)) {
      const filter = new RegExp(`monaco-editor.esm.vs.${file.replaceAll('/', '.')}$`);
      onLoad({ filter }, ({ path }) => {
        const source = fs.readFileSync(path, 'utf8');
        const patched = source.replace(old, replacement);
        if (patched === source) throw new Error(`Monaco's ${file} does not hold ${old}`);
        return { contents: head + patched };
      });
    }
  },
};

export async function buildEditor() {
  fs.rmSync(OUT, { recursive: true, force: true });
  await build({
    ...COMMON,
    entryPoints: {
      page: 'src/editor/page.ts',
      editor: 'src/editor/index.ts',
      monaco: 'src/editor/language/index.ts',
    },
    format: 'esm',
    splitting: true,
    outdir: OUT,
    plugins: [bundledModules, privateMonaco],
  });
  fs.copyFileSync('src/editor/index.html', `${OUT}/index.html`);
}
