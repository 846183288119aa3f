import fs from 'node:fs';
import js from '@eslint/js';
import { defineConfig } from 'eslint/config';
import globals from 'globals';
import typescript from 'typescript-eslint';

const FOLDERS = ['lang', 'solver', 'compiler', 'formats', 'report', 'service', 'api'];
const SHELLS = ['cli', 'lsp', 'editor', 'node'];

/** The solver's files that define the problem, and hold no engine. */
const CSP =
  '(csp|csp-index|definitions|constraints/([a-z-]+/)?(definition|common-subsequence))\\.js$';

/** What each layer may import. From those under `types` it takes only types, and `CSP`. */
const LAYERS = {
  lang: { code: [] },
  solver: { code: [] },
  compiler: { code: ['lang'], types: ['solver'] },
  formats: { code: ['lang', 'compiler'], types: ['solver'] },
  report: { code: ['lang', 'compiler'] },
  service: { code: ['lang', 'compiler'] },
  api: { code: FOLDERS },
};

/** The engines are parts of the portfolio, and know nothing of it. */
const ENGINES = 'src/solver/{local,search,bound,bank,constraints}/**';
const ABOVE_ENGINES = {
  regex: '/(portfolio|explain)/',
  message: 'An engine may not import what runs it: see docs/internals/architecture.md.',
};

const foldersOf = (path) =>
  fs
    .readdirSync(new URL(path, import.meta.url), { withFileTypes: true })
    .flatMap((entry) => (entry.isDirectory() ? entry.name : []));

/** Each kind of constraint has a folder, and so has each form of rule, beside three statements. */
const STATEMENTS = ['option', 'paint', 'place'];
const KINDS = [
  ...new Set([...foldersOf('src/solver/constraints'), ...foldersOf('src/compiler/rules')]),
].filter((name) => !STATEMENTS.includes(name));

/** Outside its own modules, code reaches a kind only through a table, which cannot miss one. */
function kindRules() {
  const kind = `/^(${KINDS.join('|')})$/`;
  const selectors = [
    `BinaryExpression[operator=/^[!=]==?$/] > Literal[value=${kind}]`,
    `SwitchCase > Literal.test[value=${kind}]`,
    `CallExpression[callee.name='constraintsOf'] > Literal[value=${kind}]`,
    `CallExpression[callee.property.name='includes'] > MemberExpression > ArrayExpression > Literal[value=${kind}]`,
    `MemberExpression[object.name='byKind'][computed=false]`,
    `MemberExpression[object.property.name='byKind'][computed=false]`,
    `MemberExpression[computed=true] > Literal.property[value=${kind}]`,
    `BinaryExpression[operator='in'] > Literal.left[value=/^(weights|hard|groups|members|stretches)$/]`,
  ];
  const message = 'Only its own modules name a kind: add to its entry in this layer’s table.';
  return {
    files: ['src/**/*.ts'],
    ignores: [`**/{${KINDS}}/**`, `**/{kinds,rules}/{${KINDS}}.ts`, 'src/solver/csp.ts'],
    rules: {
      'no-restricted-syntax': ['error', ...selectors.map((selector) => ({ selector, message }))],
    },
  };
}

function layerRules(files, layer, ...more) {
  const { code, types = [] } = LAYERS[layer];
  const patterns = [...FOLDERS, ...SHELLS]
    .filter((other) => other !== layer && !code.includes(other))
    .map((other) => ({
      regex: `^(\\.\\./)+${other}/${types.includes(other) ? `(?!${CSP})` : ''}`,
      allowTypeImports: types.includes(other),
      message: `src/${layer} may not import src/${other}: see docs/internals/architecture.md.`,
    }));
  patterns.push(
    { regex: '^(\\.\\./)+index\\.js$', message: 'A layer may not import the library entry.' },
    { regex: '^node:', message: 'Only the shells use Node.' },
    ...more,
  );
  return {
    files: [files],
    rules: {
      '@typescript-eslint/no-restricted-imports': ['error', { patterns }],
      'no-restricted-globals': ['error', 'process', 'Buffer', 'window', 'document', 'Worker'],
    },
  };
}

export default defineConfig(
  { ignores: ['dist', '**/*.wasm.ts'] },
  js.configs.recommended,
  typescript.configs.recommended,
  { languageOptions: { globals: { ...globals.node, ...globals.browser } } },
  {
    files: ['src/**/*.ts'],
    rules: {
      '@typescript-eslint/explicit-function-return-type': ['error', { allowExpressions: true }],
    },
  },
  FOLDERS.map((layer) => layerRules(`src/${layer}/**`, layer)),
  layerRules(ENGINES, 'solver', ABOVE_ENGINES),
  kindRules(),
);
