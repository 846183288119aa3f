// Joins a model with the files that it includes, and gives each `$NAME` its value.
import type { Diagnostic, Source, Span } from './diagnostic.js';
import { FileMap, pathFrom } from './file-map.js';
import { limitExceeded, LIMITS } from './limits.js';
import { excerpt, mention } from './names.js';
import { parse, type Parsed } from './parse.js';
import type { Param } from './statements/sharing.js';
import { thin } from './thin.js';
import { statementsOf, type Name, type Statement, type Tree } from './tree.js';
import { closest, listed } from './words.js';

export interface IncludedFile {
  readonly source: Source;
  /** The same for every path that leads to the file. Default: its name. */
  readonly identity?: string;
  /** What was wrong with its bytes. */
  readonly diagnostics: readonly Diagnostic[];
}

/** A parameter's value from outside the model. */
export interface SetParam {
  readonly text: string;
  /** The file that it means if it is a path, from the model's folder. */
  readonly path: string;
  /** It is no mistake if the model has no such parameter. */
  readonly isOptional?: boolean;
}

export interface LinkOptions {
  /** The file at a path from the model's folder, if there is one. */
  readonly include?: (path: string) => IncludedFile | undefined;
  readonly params?: ReadonlyMap<string, SetParam>;
}

/** The tree has the statements of all files in the order of reading, with paths from the model's folder. */
export interface Linked extends Parsed {
  /** The model's own statements. */
  readonly own: Tree;
  readonly files: FileMap;
  /** Each parameter's value, with a `path` if it is used as one. */
  readonly params: ReadonlyMap<string, { readonly text: string; readonly path?: string }>;
}

/** The statements that an including file overrules. */
const SETTINGS: readonly Statement['kind'][] = ['model', 'measure', 'horizon', 'minimize'];

/** Most models include nothing and have no parameter, and need not be parsed twice to learn it. */
export const mayLink = (text: string): boolean => /\binclude\s*["$/]|\bparam\b|\$/.test(text);

export function link(text: string, options: LinkOptions = {}): Linked {
  return new Linker(text, options).link();
}

/** The files that a model names, each once. An included file adds its own, once it can be had. */
export function pathsNamed(text: string, options: LinkOptions = {}): string[] {
  if (!mayLink(text) && !/\bfrom\s*["/]/.test(text)) return [];
  return new Linker(text, options).paths();
}

interface File {
  readonly source: Source;
  readonly start: number;
  readonly folder: string;
  /** Its statements, with placeholders for the parameters. */
  readonly outline: Tree;
  /** The files that are read at its `include` statements, by their offsets. */
  readonly children: Map<number, File>;
  /** Every file that it includes, however indirectly. */
  readonly reach: Set<File>;
}

class Linker {
  private readonly map: FileMap;
  private readonly files = new Map<string | undefined, File>();
  private readonly declared = new Map<string, { file: File; statement: Param }[]>();
  private readonly diagnostics: Diagnostic[] = [];
  private readonly usedAsPaths = new Map<string, string>();
  private size = 0;

  constructor(
    private readonly text: string,
    private readonly options: LinkOptions,
  ) {
    this.map = new FileMap(text);
  }

  paths(): string[] {
    this.read({ name: '', text: this.text }, undefined, 0, []);
    const paths = [...this.files.values()].flatMap((file) =>
      file.outline.paths.flatMap((path) => this.pathOf(path, file) ?? []),
    );
    return [...new Set(paths)];
  }

  link(): Linked {
    const { text, map: files, diagnostics } = this;
    if (!mayLink(text) && !this.options.params?.size) {
      const parsed = parse(text);
      return { ...parsed, own: parsed.tree, files, params: new Map() };
    }
    const root = this.read({ name: '', text }, undefined, 0, []);
    const values = this.paramValues(diagnostics.length === 0);
    // Without a file or a value, any other error may be only its echo.
    const isLinked = diagnostics.every(({ severity }) => severity !== 'error');

    const trees = new Map<File, Tree>();
    const told = new Set<string>();
    for (const file of this.files.values()) {
      const parsed = parse(file.source.text, { offset: file.start, values, told });
      for (const path of parsed.tree.paths)
        Object.assign(path, { text: this.pathOf(path, file) ?? '' });
      trees.set(file, parsed.tree);
      diagnostics.push(...parsed.diagnostics);
    }
    const all = [...trees.values()];
    const settings = new Set<string>();
    const statementsIn = (file: File): Statement[] =>
      trees.get(file)!.statements.flatMap((statement) => {
        const child = file.children.get(statement.start);
        if (child) return [statement, ...statementsIn(child)];
        if (file === root || !SETTINGS.includes(statement.kind)) return statement;
        const overrules = (other: File): boolean =>
          other.reach.has(file) && statementsOf(other.outline, statement.kind).length > 0;
        // Two included files may agree.
        const written = file.source.text.slice(
          statement.start - file.start,
          statement.end - file.start,
        );
        return [...trees.keys()].some(overrules) || settings.size === settings.add(written).size
          ? []
          : statement;
      });
    const tree = {
      statements: statementsIn(root),
      paths: all.flatMap(({ paths }) => paths),
      uses: all.flatMap(({ uses }) => uses),
      complete: isLinked && told.size === 0 && all.every(({ complete }) => complete),
    };
    const params = new Map(
      [...values].map(([name, text]) => [name, { text, path: this.usedAsPaths.get(name) }]),
    );
    return { text: files.joined(), tree, diagnostics, own: all[0], files, params };
  }

  /** `chain` holds the files that are being read, outermost first. */
  private read(
    source: Source,
    identity: string | undefined,
    start: number,
    chain: readonly File[],
  ): File {
    const folder = source.name.replaceAll('\\', '/').replace(/[^/]*$/, '');
    const outline = parse(thin(source.text).text, { offset: start }).tree;
    const file: File = { source, start, folder, outline, children: new Map(), reach: new Set() };
    this.files.set(identity, file);
    this.size += source.text.length;
    for (const statement of statementsOf(outline, 'param')) {
      const name = statement.name?.text;
      if (name !== undefined)
        this.declared.set(name, [...(this.declared.get(name) ?? []), { file, statement }]);
    }
    for (const statement of statementsOf(outline, 'include')) {
      const included =
        statement.path && this.include(statement.path, statement.start, [...chain, file]);
      for (const other of included ? [included, ...included.reach] : []) file.reach.add(other);
    }
    return file;
  }

  private include(written: Name, offset: number, chain: readonly File[]): File | undefined {
    const path = this.pathOf(written, chain.at(-1)!);
    if (path === undefined) return undefined;
    const found = this.options.include?.(path);
    if (!found) {
      const hint = 'its path is taken from the folder of the file that includes it';
      return this.error(
        'missing-include',
        `the file ${excerpt(path)} cannot be found`,
        written,
        hint,
      );
    }
    const { source, identity = pathFrom('./', source.name) } = found;
    const known = this.files.get(identity);
    if (known && chain.includes(known)) {
      const [first, ...others] = [...chain.slice(chain.indexOf(known)), known].map((it) =>
        excerpt(it.source.name),
      );
      const message = `the files include each other in a circle: ${first} includes ${others.join(', which includes ')}`;
      return this.error('circular-include', message, written);
    }
    if (known) return known;
    const limit =
      this.files.size > LIMITS.includes
        ? 'includes'
        : this.size + source.text.length > LIMITS.fileBytes
          ? 'fileBytes'
          : undefined;
    if (limit) return this.error('limit-exceeded', limitExceeded(limit, written).message, written);
    this.diagnostics.push(...found.diagnostics);
    const file = this.read(source, identity, this.map.add(source, offset), chain);
    chain.at(-1)!.children.set(offset, file);
    return file;
  }

  /** A path starts at the folder of the file in which it is written, also if that is a `param`. */
  private pathOf({ text, start }: Name, file: File): string | undefined {
    const name = file.outline.uses.find((use) => use.start === start)?.text;
    if (name === undefined) return pathFrom(file.folder, text);
    const [first] = this.declarationsOf(name);
    const value = first?.statement.value;
    const path =
      first &&
      (this.options.params?.get(name)?.path ?? (value && pathFrom(first.file.folder, value.text)));
    if (path !== undefined) this.usedAsPaths.set(name, path);
    return path;
  }

  /** Those that no including file overrules. */
  private declarationsOf(name: string): { file: File; statement: Param }[] {
    const all = this.declared.get(name) ?? [];
    return all.filter(({ file }) => !all.some((other) => other.file.reach.has(file)));
  }

  /** `isWhole`: every file was found, so no declaration can be missing. */
  private paramValues(isWhole: boolean): Map<string, string> {
    const values = new Map<string, string>();
    const set = this.options.params ?? new Map<string, SetParam>();
    for (const name of this.declared.keys()) {
      const [first, ...others] = this.declarationsOf(name);
      const value = set.get(name)?.text ?? first.statement.value?.text;
      const rival = others.find(
        ({ file, statement }) =>
          file === first.file || (!set.has(name) && statement.value?.text !== value),
      );
      if (value !== undefined) values.set(name, value);
      if (rival) {
        const hint =
          rival.file === first.file ? undefined : 'declare it in the file that includes both';
        this.error(
          'repeated-param',
          `the parameter ${mention(name)} is declared twice`,
          rival.statement.name!,
          hint,
        );
      } else if (value === undefined && !first.statement.expected) {
        const hint = `give it one with ${excerpt(`--set ${name}=VALUE`)}`;
        this.error(
          'missing-param',
          `the parameter ${mention(name)} has no value`,
          first.statement.name!,
          hint,
        );
      }
    }
    const unknown = new Map<string, Span>();
    for (const [name, { isOptional }] of set)
      if (!isOptional) unknown.set(name, { start: 0, end: 0 });
    for (const { outline } of this.files.values())
      for (const use of outline.uses.toReversed()) unknown.set(use.text, use);
    for (const [name, span] of isWhole ? unknown : []) {
      if (this.declared.has(name)) continue;
      const names = [...this.declared.keys()];
      const meant = closest(name, names);
      const hint =
        meant !== undefined
          ? `did you mean ${mention(meant)}?`
          : names.length > 0
            ? `it has ${listed(names.map(mention))}`
            : 'declare it with `param NAME = VALUE`';
      this.error('unknown-param', `the model has no parameter ${mention(name)}`, span, hint);
    }
    return values;
  }

  private error(code: string, message: string, { start, end }: Span, hint?: string): undefined {
    const isRepeat = code === 'limit-exceeded' && this.diagnostics.some((it) => it.code === code);
    if (!isRepeat)
      this.diagnostics.push({ severity: 'error', code, message, span: { start, end }, hint });
  }
}
