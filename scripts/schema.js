// Writes the JSON Schema of a result from its type. Run `npm run schema` after changing `Result`.
import fs from 'node:fs';
import { format, resolveConfig } from 'prettier';
import { createGenerator } from 'ts-json-schema-generator';

const FILE = 'schema/result.schema.json';

/** TypeScript has one type of number. These fields count things, and costs may have decimals. */
const WHOLE =
  /^(?:slot|from|to|line|column|count|namesake|load|capacity|frozen|maxMoves|builtSlots|\w+Omitted)$/;

const generated = createGenerator({
  path: 'src/compiler/result/result.ts',
  tsconfig: 'tsconfig.json',
  skipTypeCheck: true,
  topRef: false,
  sortProps: false,
  // A later release may add fields.
  additionalProperties: true,
}).createSchema('Result');

// A certificate is for the checker, and its parts change with the bounds.
generated.properties.certificate = {
  type: 'array',
  items: { type: ['object', 'null'] },
  description: "The proof of each level's bound, for `carsp verify` to check.",
};
const used = new Set();
(function noteReferences(part) {
  for (const [, name] of JSON.stringify(part).matchAll(/"#\/definitions\/(\w+)"/g)) {
    if (used.size < used.add(name).size) noteReferences(generated.definitions[name]);
  }
})(generated.properties);
const definitions = Object.fromEntries(
  [...used].map((name) => [name, generated.definitions[name]]),
);

const schema = { $schema: generated.$schema, title: 'A carsp result', ...generated, definitions };
const text = JSON.stringify(schema, (key, value) =>
  WHOLE.test(key) && value?.type === 'number' ? { ...value, type: 'integer' } : value,
);
fs.writeFileSync(FILE, await format(text, { ...(await resolveConfig(FILE)), filepath: FILE }));
