import fs from 'node:fs';
import http, { type IncomingMessage } from 'node:http';
import path from 'node:path';
import { LIMITS } from '../../lang/limits.js';
import { causeOf } from '../failure.js';
import type { EditedFile } from './edited-file.js';
import { requireOwnPage, requireToken } from './guards.js';
import { Refusal } from './refusal.js';

export interface Site {
  /** The folder of the built page. */
  readonly assets: string;
  readonly token: string;
  readonly file?: EditedFile;
}

interface Reply {
  readonly status?: number;
  readonly type?: string;
  readonly body?: string | Uint8Array;
  readonly caching?: string;
}

const ASSET_TYPES: Record<string, string> = {
  '.html': 'text/html; charset=utf-8',
  '.js': 'text/javascript; charset=utf-8',
};

/** A browser that keeps these also keeps their compiled code. */
const NAMED_BY_CONTENT = /-[A-Z\d]{8}\.js$/;

const HEADERS = {
  'Content-Security-Policy': "frame-ancestors 'none'",
  'Cross-Origin-Resource-Policy': 'same-origin',
  'Referrer-Policy': 'same-origin',
  'X-Content-Type-Options': 'nosniff',
};

const json = (value: unknown): Reply => ({ type: 'application/json', body: JSON.stringify(value) });

/** Serves the page to anyone on this machine, and the file to whoever has the token. */
export function createServer({ assets, token, file }: Site): http.Server {
  // A request picks from this list: no part of it is ever made into a path.
  const assetNames = new Map(fs.readdirSync(assets).map((name) => [`/${name}`, name]));
  assetNames.set('/', 'index.html');

  async function answer(request: IncomingMessage): Promise<Reply> {
    requireOwnPage(request);
    const [route, query] = (request.url ?? '').split('?');
    if (route.startsWith('/api/')) {
      requireToken(request, token);
      return answerAboutFile(request, route, new URLSearchParams(query), file);
    }
    const name = assetNames.get(route);
    if (!name) throw new Refusal(404, 'there is no such page');
    if (request.method !== 'GET' && request.method !== 'HEAD') {
      throw new Refusal(405, 'this page can only be read');
    }
    const body = await fs.promises.readFile(path.join(assets, name));
    const caching = NAMED_BY_CONTENT.test(name) ? 'max-age=31536000, immutable' : undefined;
    return { type: ASSET_TYPES[path.extname(name)], body, caching };
  }

  return http.createServer(async (request, response) => {
    const reply = await answer(request).catch((error): Reply => ({
      status: error instanceof Refusal ? error.status : 500,
      body: causeOf(error),
    }));
    const { status = 200, type = 'text/plain; charset=utf-8', caching = 'no-store', body } = reply;
    response
      .writeHead(status, { ...HEADERS, 'Content-Type': type, 'Cache-Control': caching })
      .end(body);
  });
}

async function answerAboutFile(
  request: IncomingMessage,
  route: string,
  query: URLSearchParams,
  file: EditedFile | undefined,
): Promise<Reply> {
  const asked = `${request.method} ${route}`;
  if (asked === 'GET /api/file') return file ? json(await file.read()) : { status: 204 };
  if (file && asked === 'PUT /api/file') {
    const version = request.headers['if-match'];
    if (!version) throw new Refusal(428, 'a save must say which version it replaces');
    return json(file.save(await bodyOf(request), version));
  }
  if (file && asked === 'GET /api/table') {
    const body = await file.table(query.get('path') ?? '');
    return body ? { type: 'application/octet-stream', body } : { status: 204 };
  }
  throw new Refusal(404, 'there is no such request');
}

/** Past the limit the rest is read and dropped: hanging up would lose the reason. */
async function bodyOf(request: IncomingMessage): Promise<Uint8Array> {
  const chunks: Buffer[] = [];
  let length = 0;
  for await (const chunk of request) {
    if (length > LIMITS.fileBytes) continue;
    chunks.push(chunk);
    length += chunk.length;
  }
  return Buffer.concat(chunks);
}
