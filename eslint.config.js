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

const SEE = 'see docs/internals/architecture.md.';

/** Each engine, and the others that it may use. */
const ENGINES = { local: [], search: [], bound: ['search'], bank: ['local', 'search', 'bound'] };
const ENGINE_NAMES = Object.keys(ENGINES);

const KINDS_ENGINE_CODE = {
  regex: `/constraints/[a-z-]+/(${ENGINE_NAMES.join('|')})`,
  message: `Only solver/kinds.ts imports a kind's engine modules: ${SEE}`,
};

/** What an engine, and a kind's modules for it, may not import. */
const beyond = (allowed) => ({
  regex: `^(\\.\\./)+(${[...ENGINE_NAMES.filter((name) => !allowed.includes(name)), 'portfolio', 'explain'].join('|')})/|^(\\.\\./)+(kinds|solve|serve)\\.js$`,
  message: `An engine imports neither what runs it nor an engine above it: ${SEE}`,
});

/** The library reaches the engines through `solve.ts`. Two files of FC+GBJ are public in their own right. */
const BEHIND_THE_DOOR = {
  regex: `/solver/(?!search/(finite-domain|trace/words)|${CSP})([a-z-]+/|kinds)`,
  message: `The solver has one door, solver/solve.ts: ${SEE}`,
};

const read = (path) => fs.readFileSync(new URL(path, import.meta.url), 'utf8');

/** Each kind of constraint has a folder, and each form of rule has a type. */
const KINDS = [
  ...new Set([
    ...fs
      .readdirSync(new URL('src/solver/constraints', import.meta.url))
      .filter((name) => !name.includes('.')),
    ...read('src/compiler/rules/form.ts').match(/(?<=^ {2}readonly kind: ')[^']+/gm),
  ]),
];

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
    ignores: [`**/{${KINDS}}/**`, `**/{kinds,rules,forms}/{${KINDS}}.ts`, 'src/solver/csp.ts'],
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
      message: `src/${layer} may not import src/${other}: ${SEE}`,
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
  { ...layerRules('src/solver/**', 'solver', KINDS_ENGINE_CODE), ignores: ['src/solver/kinds.ts'] },
  Object.entries(ENGINES).map(([engine, others]) => [
    layerRules(`src/solver/${engine}/**`, 'solver', beyond([engine, ...others]), KINDS_ENGINE_CODE),
    layerRules(`src/solver/constraints/*/${engine}*`, 'solver', beyond([engine])),
  ]),
  layerRules('src/solver/constraints/**/definition.ts', 'solver', beyond([])),
  layerRules('src/api/**', 'api', BEHIND_THE_DOOR),
  kindRules(),
);
