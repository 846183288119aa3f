/** A file as it came from a disk, a pipe or a drop. */
export interface Input {
  readonly name: string;
  readonly bytes: Uint8Array;
}

/** The files beside an input. */
export interface Files {
  /** Undefined if there is no such file. */
  read(name: string): Promise<Uint8Array | undefined>;
  /** The same text for every name that leads to one file, so that it is included once. */
  identify?(name: string): string;
}

export const NO_FILES: Files = { read: async () => undefined };
