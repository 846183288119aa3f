import fs from 'node:fs';
import { afterEach, describe, expect, it, vi } from 'vitest';
import { checkWritable, writeAtomically } from '../../src/node/atomic-file.js';
import { scratch } from '../support/command.js';

const failWith = (call, code) =>
  vi.spyOn(fs, call).mockImplementation(() => {
    throw Object.assign(new Error(code), { code });
  });
afterEach(() => vi.restoreAllMocks());

describe('writeAtomically', () => {
  it.skipIf(process.getuid?.() !== 0)('keeps the owner, which takes root to test', () => {
    const day = scratch({ result: 'old' });
    fs.chownSync(day.path('result'), 4321, 8765);
    writeAtomically(day.path('result'), 'new');
    expect(fs.statSync(day.path('result'))).toMatchObject({ uid: 4321, gid: 8765 });
  });

  it.each(['EBUSY', 'EXDEV', 'EPERM'])('writes in place if renaming fails with %s', (code) => {
    const day = scratch({ result: 'the old one' });
    failWith('renameSync', code);
    writeAtomically(day.path('result'), 'new');
    expect([day.list(), day.read('result')]).toEqual([['result'], 'new']);
  });

  it('says to close a file that another program has locked', () => {
    const day = scratch({ result: 'old' });
    for (const call of ['renameSync', 'appendFileSync', 'truncateSync']) failWith(call, 'EBUSY');
    expect(() => writeAtomically(day.path('result'), 'new')).toThrow(/close it/);
    expect([day.list(), day.read('result')]).toEqual([['result'], 'old']);
    failWith('openSync', 'EBUSY');
    expect(() => checkWritable(day.path('result'))).toThrow(/close it/);
  });

  it('replaces a file, keeping its mode and leaving nothing beside it', () => {
    const day = scratch({ result: 'old' });
    fs.chmodSync(day.path('result'), 0o660);
    const reader = fs.openSync(day.path('result'));
    writeAtomically(day.path('result'), 'new');
    expect([day.read('result'), fs.readFileSync(reader, 'utf8')]).toEqual(['new', 'old']);
    expect(fs.statSync(day.path('result')).mode & 0o777).toBe(0o660);
    expect(day.list()).toEqual(['result']);
    fs.closeSync(reader);
  });

  it.each(['shorter', 'a much longer text'])('keeps a file with two names one file: %s', (text) => {
    const day = scratch({ result: 'the old one' });
    fs.linkSync(day.path('result'), day.path('same'));
    writeAtomically(day.path('result'), text);
    expect([day.read('result'), day.read('same')]).toEqual([text, text]);
  });

  it.each(['a', 'w'])('goes on where a descriptor opened with %s stands', (flags) => {
    const day = scratch();
    const log = fs.openSync(day.path('log'), flags);
    fs.symlinkSync(`/dev/fd/${log}`, day.path('link'));
    fs.writeSync(log, 'one ');
    checkWritable(`/dev/fd/${log}`);
    writeAtomically(`/dev/fd/${log}`, 'two ');
    writeAtomically(day.path('link'), 'three ');
    fs.writeSync(log, 'four');
    fs.closeSync(log);
    expect(day.read('log')).toBe('one two three four');
  });

  it('writes through a link, even one to a file that is not there yet', () => {
    const day = scratch();
    fs.symlinkSync('result', day.path('latest'));
    writeAtomically(day.path('latest'), 'new');
    expect([day.read('result'), fs.readlinkSync(day.path('latest'))]).toEqual(['new', 'result']);
  });
});

describe('checkWritable', () => {
  it('changes nothing', () => {
    const day = scratch({ result: 'old' });
    checkWritable(day.path('result'));
    checkWritable(day.path('other'));
    expect([day.list(), day.read('result')]).toEqual([['result'], 'old']);
  });

  it.each(['loop', 'n'.repeat(300)])('refuses a path that cannot be a file (case %#)', (name) => {
    const day = scratch();
    fs.symlinkSync('loop', day.path('loop'));
    expect(() => checkWritable(day.path(name))).toThrow(/ELOOP|ENAMETOOLONG/);
  });
});
