import { LIMITS } from '../../lang/limits.js';
import type { Input } from '../../formats/files.js';

/** More than a model with its tables and included files, or a ROADEF day, ever needs. */
const MOST_FILES = 150;
const DEEPEST_FOLDER = 2;

/** Refuses what is too large before any of it is read. */
export function readFiles(files: readonly File[]): Promise<Input[]> {
  if (files.length > MOST_FILES) throw new Error(`Open at most ${MOST_FILES} files at a time.`);
  const large = files.find(({ size }) => size > LIMITS.fileBytes);
  if (large)
    throw new Error(`${large.name} is past the limit of ${LIMITS.fileBytes / 2 ** 20} MB.`);
  return Promise.all(
    files.map(async (file) => ({
      name: file.name,
      bytes: new Uint8Array(await file.arrayBuffer()),
    })),
  );
}

async function filesIn(folder: FileSystemDirectoryEntry, depth = 0): Promise<File[]> {
  const entries = await new Promise<FileSystemEntry[]>((resolve, reject) =>
    folder.createReader().readEntries(resolve, reject),
  );
  const groups = entries
    .filter(({ name }) => !name.startsWith('.'))
    .map(async (entry) => {
      if (entry.isFile) {
        return new Promise<File>((resolve, reject) =>
          (entry as FileSystemFileEntry).file(resolve, reject),
        );
      }
      return depth < DEEPEST_FOLDER ? filesIn(entry as FileSystemDirectoryEntry, depth + 1) : [];
    });
  // A path finds a file by its name, so the one that is nearest the top wins.
  const found = await Promise.all(groups);
  const files = [
    ...found.filter((it) => it instanceof File),
    ...found.filter(Array.isArray).flat(),
  ];
  return files.filter(({ name }, at) => files.findIndex((it) => it.name === name) === at);
}

/** A folder, such as a ROADEF day, stands for the files in it. */
async function filesOf({ items }: DataTransfer): Promise<File[]> {
  const groups = Array.from(items, (item) => {
    const entry = item.webkitGetAsEntry();
    if (entry?.isDirectory) return filesIn(entry as FileSystemDirectoryEntry);
    return item.getAsFile() ?? [];
  });
  return (await Promise.all(groups)).flat();
}

export function onDrop(root: HTMLElement, handle: (files: Promise<File[]>) => void): void {
  function follow(event: DragEvent): void {
    const { type, dataTransfer } = event;
    if (!dataTransfer?.types.includes('Files')) return;
    event.preventDefault();
    event.stopPropagation();
    root.classList.toggle('dropping', type === 'dragover');
    if (type === 'drop') handle(filesOf(dataTransfer));
  }
  for (const type of ['dragover', 'dragleave', 'drop'] as const) {
    root.addEventListener(type, follow, { capture: true });
  }
}
