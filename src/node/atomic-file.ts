import fs from 'node:fs';
import path from 'node:path';

/** How the system says that a file cannot be swapped for another, though it may be written to. */
const NOT_REPLACEABLE = new Set([
  'EBUSY',
  'EXDEV',
  'EPERM',
  'EACCES',
  'EROFS',
  'EINVAL',
  'ENOTSUP',
]);

const codeOf = (error: unknown): string => (error as NodeJS.ErrnoException).code ?? '';

/**
 * Replaces a file in one step: a reader, a crash or a full disk finds the old text or the new,
 * never a part. A link is followed, and the owner and the mode are kept. A device or a pipe is just
 * written to, and so is an open descriptor, from where it stands.
 *
 * A file is written in place if a new one could not stand for it: it has several names, is a bind
 * mount, lies in a folder that takes no new files, or has an owner that we cannot give a file to.
 */
export function writeAtomically(file: string, text: string | Uint8Array): void {
  const existing = fs.statSync(file, { throwIfNoEntry: false });
  if (existing && !existing.isFile()) return fs.writeFileSync(file, text);
  const descriptor = descriptorOf(file);
  if (descriptor !== undefined) return fs.writeFileSync(descriptor, text);
  if (existing) fs.accessSync(file, fs.constants.W_OK);
  try {
    if (!existing || existing.nlink <= 1) return replace(followLinks(file), text, existing);
  } catch (error) {
    if (!existing || !NOT_REPLACEABLE.has(codeOf(error))) throw error;
  }
  explainingLocks(() => overwrite(file, text));
}

/** Throws what `writeAtomically` would, short of a full disk, and changes nothing. */
export function checkWritable(file: string): void {
  const existing = fs.statSync(file, { throwIfNoEntry: false });
  if (existing?.isDirectory() || file.endsWith(path.sep)) throw new Error('it is a folder');
  if (existing) fs.accessSync(file, fs.constants.W_OK);
  if (existing && !existing.isFile()) return;
  const descriptor = descriptorOf(file);
  if (descriptor !== undefined) return void fs.writeSync(descriptor, '');
  if (existing)
    return explainingLocks(() => fs.closeSync(fs.openSync(file, fs.constants.O_WRONLY)));
  const draft = draftBeside(followLinks(file));
  fs.writeFileSync(draft, '', { flag: 'wx' });
  fs.rmSync(draft);
}

function replace(target: string, text: string | Uint8Array, existing: fs.Stats | undefined): void {
  const draft = draftBeside(target);
  try {
    fs.writeFileSync(draft, text, { flag: 'wx', flush: true, mode: existing?.mode });
    if (existing) {
      const { uid, gid } = fs.statSync(draft);
      if (uid !== existing.uid || gid !== existing.gid)
        fs.chownSync(draft, existing.uid, existing.gid);
      fs.chmodSync(draft, existing.mode);
    }
    fs.renameSync(draft, target);
  } catch (error) {
    if (fs.existsSync(draft)) fs.rmSync(draft);
    throw error;
  }
}

/** On Windows, and on its network drives, a spreadsheet locks the file that it shows. */
function explainingLocks(write: () => void): void {
  try {
    write();
  } catch (error) {
    const code = codeOf(error);
    if (code !== 'EBUSY' && (code !== 'EPERM' || process.platform !== 'win32')) throw error;
    throw new Error('another program has it open; close it there, and try again', { cause: error });
  }
}

/** The descriptor of this process that a path such as `/dev/stderr` or `/dev/fd/3` names. */
export function descriptorOf(file: string): number | undefined {
  return fs.existsSync(file) ? numberOfDescriptor(followLinks(file)) : undefined;
}

function numberOfDescriptor(file: string): number | undefined {
  if (!/^\d+$/.test(path.basename(file))) return undefined;
  const folder = fs.realpathSync(path.dirname(file));
  const isOwn = new RegExp(`^/(?:dev|proc/${process.pid}(?:/task/\\d+)?)/fd$`).test(folder);
  return isOwn ? Number(path.basename(file)) : undefined;
}

/** The end is written first, as only it can fill the disk. */
function overwrite(file: string, text: string | Uint8Array): void {
  const bytes = Buffer.from(text);
  const { size } = fs.statSync(file);
  try {
    fs.appendFileSync(file, bytes.subarray(size));
  } catch (error) {
    fs.truncateSync(file, size);
    throw error;
  }
  fs.writeFileSync(file, bytes, { flag: 'r+', flush: true });
  fs.truncateSync(file, bytes.length);
}

/**
 * Unlike `realpath`, this also follows a link to a file that is still to be made, and stops at a
 * descriptor.
 */
function followLinks(file: string): string {
  if (numberOfDescriptor(file) !== undefined) return file;
  if (!fs.lstatSync(file, { throwIfNoEntry: false })?.isSymbolicLink()) return file;
  return followLinks(path.resolve(fs.realpathSync(path.dirname(file)), fs.readlinkSync(file)));
}

function draftBeside(target: string): string {
  const unique = `${process.pid}-${Math.random().toString(36).slice(2)}`;
  return path.join(path.dirname(target), `.carsp-${unique}.tmp`);
}
