// Compiling a program takes longer than mapping a small circuit, so its bundle is run from V8's code cache. The build
// leaves one, and a run under another version of Node replaces it if it may.
import { readFileSync, renameSync, rmSync, writeFileSync } from 'node:fs';
import { basename } from 'node:path';
import { Script } from 'node:vm';
import { crc32 } from 'node:zlib';

/** V8 trusts a cache and crashes on a damaged one, so the file starts with a checksum of the source and the cache. */
const HEADER = 4;

export function compileCached(path: string): Script {
  const source = readFileSync(path);
  const cache = path.replace(/\.js$/, '.cache');
  const sumOf = (data: Buffer): number => crc32(data, crc32(source));
  const cachedData = readCache(cache, sumOf);
  // The cache keeps the script's name, which therefore must not be a path of the machine that made it.
  const script = new Script(source.toString('latin1'), { filename: `riffler/dist/${basename(path)}`, cachedData });
  // At exit, the cache also holds the functions that were compiled on their first call.
  if (!cachedData || script.cachedDataRejected) process.once('exit', () => writeCache(cache, script, sumOf));
  return script;
}

function readCache(path: string, sumOf: (data: Buffer) => number): Buffer | undefined {
  try {
    const file = readFileSync(path);
    const data = file.subarray(HEADER);
    return file.readUInt32LE() === sumOf(data) ? data : undefined;
  } catch {
    return undefined;
  }
}

function writeCache(path: string, script: Script, sumOf: (data: Buffer) => number): void {
  const draft = `${path}.${process.pid}`;
  try {
    const [header, data] = [Buffer.alloc(HEADER), script.createCachedData()];
    header.writeUInt32LE(sumOf(data));
    writeFileSync(draft, Buffer.concat([header, data]));
    renameSync(draft, path);
  } catch {
    // A read-only installation merely starts more slowly.
    rmSync(draft, { force: true });
  }
}
