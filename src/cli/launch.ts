#!/usr/bin/env node
// Compiling the command's code would take much of a short run, so the build stores V8's bytecode
// beside it. This file is bundled as CommonJS, which Node starts sooner than a module.
import fs from 'node:fs';
import path from 'node:path';
import { Script } from 'node:vm';

const filename = path.join(__dirname, 'command.js');

/** Bytecode fits one build of Node. Any other finds no file, and compiles the script as usual. */
export const bytecodeFile = `${filename}.${process.version}-${process.platform}-${process.arch}.bin`;

/** main.ts and all that it imports, in ASCII and wrapped in a function by scripts/bundles.js. */
export const script = new Script(fs.readFileSync(filename, 'latin1'), {
  filename: path.basename(filename),
  cachedData: fs.existsSync(bytecodeFile) ? fs.readFileSync(bytecodeFile) : undefined,
});

script.runInThisContext()(require, filename);
