// What this run has read, and how strictly. Every command reads through `accept`, so none has to know.
import type { DiagnosticRecord, InputFile, Provenance } from '../compiler/result/provenance.js';

interface IntakeFlags {
  readonly strict?: boolean;
  readonly allow?: readonly string[];
  readonly format?: string;
  readonly to?: string;
  readonly start?: string;
  readonly output?: string | readonly string[];
}

class Intake {
  flags: IntakeFlags = {};
  /** The command's arguments, of which the first is the model. */
  args: readonly string[] = [];
  params: Provenance['params'];
  readonly inputs: InputFile[] = [];
  readonly diagnostics: DiagnosticRecord[] = [];

  /** The kind of JSON that the command is asked for, if any. */
  get json(): 'json' | 'jsonl' | undefined {
    const { format, to, output = [] } = this.flags;
    const asked = [format ?? to, ...[output].flat().map((file) => file.split('.').at(-1))];
    return asked.map((it) => it?.toLowerCase()).find((it) => it === 'json' || it === 'jsonl');
  }

  /** Notes an error that is about a file as a whole. */
  noteError(code: string, message: string, file: string): void {
    this.diagnostics.push({ severity: 'error', code, message, file, line: 1, column: 1 });
  }

  /** For a result to record. */
  get provenance(): Provenance {
    const { params, inputs, diagnostics } = this;
    return { ...(params && { params }), ...(inputs.length > 0 && { inputs }), diagnostics };
  }
}

export const intake = new Intake();
