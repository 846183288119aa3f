import * as lsp from 'vscode-languageserver/node';
import { TextDocument } from 'vscode-languageserver-textdocument';
import { markers, markersIn } from '../service/diagnostics.js';
import { clientOf, toDiagnostic, type Client } from './convert.js';
import { capabilitiesFor, registerFeatures } from './features.js';
import { Snapshot } from './snapshot.js';

/** A burst of keystrokes is checked once. */
const PAUSE_MILLISECONDS = 50;

/**
 * The server looks at its few tables itself. Many clients watch no files, or none outside their
 * workspace, and the system's own watchers miss network drives and folders that are not there yet.
 */
const MILLISECONDS_BETWEEN_LOOKS = 300;

/** Serves the language server protocol on standard input and output, until the client ends it. */
export function startLanguageServer(): void {
  const connection = connect();
  connection.onInitialize(({ capabilities }) => {
    const client = clientOf(capabilities ?? {});
    serve(connection, client);
    return { capabilities: capabilitiesFor(client), serverInfo: { name: 'carsp' } };
  });
  connection.listen();
}

function serve(connection: lsp.Connection, client: Client): void {
  const documents = new lsp.TextDocuments(TextDocument);
  const snapshots = new Map<string, Promise<Snapshot>>();
  const published = new Map<string, Snapshot>();
  /** For each document, the open ones that it includes. */
  const included = new Map<string, string[]>();
  const timers = new Map<string, NodeJS.Timeout>();

  function snapshotOf(uri: string): Promise<Snapshot> | undefined {
    const document = documents.get(uri);
    if (document && !snapshots.has(uri)) snapshots.set(uri, Snapshot.of(document, documents));
    return snapshots.get(uri);
  }

  /** The open models that include a file, as they are now. */
  async function includersOf(uri: string): Promise<Snapshot[]> {
    const others = await Promise.all(
      documents.keys().map((other) => other !== uri && currentSnapshotOf(other)),
    );
    return others.filter((other): other is Snapshot => !!other && !!other.included(uri));
  }

  /** An included file may have been edited since the last look. */
  async function currentSnapshotOf(uri: string): Promise<Snapshot | undefined> {
    if ((await snapshotOf(uri))?.tables.haveChanged()) refresh(uri);
    return snapshotOf(uri);
  }

  async function publish(uri: string): Promise<void> {
    timers.delete(uri);
    const pending = snapshotOf(uri);
    const file = await pending;
    const [includer] = await includersOf(uri);
    if (snapshots.get(uri) !== pending) return;
    if (file) published.set(uri, file);
    await send(uri, file, includer);
    // A file of rules has no cars of its own, so its problems are those that it has in a model.
    const before = included.get(uri) ?? [];
    included.set(
      uri,
      documents.keys().filter((other) => other !== uri && file?.included(other)),
    );
    for (const other of new Set([...before, ...included.get(uri)!])) {
      if (published.has(other))
        await send(other, published.get(other), (await includersOf(other))[0]);
    }
  }

  function send(
    uri: string,
    file: Snapshot | undefined,
    includer: Snapshot | undefined,
  ): Promise<void> {
    const found = includer
      ? markersIn(includer.analysis, includer.included(uri)!.source)
      : file && markers(file.analysis);
    const diagnostics = file ? found!.map((marker) => toDiagnostic(file, marker, client)) : [];
    return connection.sendDiagnostics({ uri, version: file?.document.version, diagnostics });
  }

  function forget(uri: string): void {
    snapshots.delete(uri);
    published.delete(uri);
    clearTimeout(timers.get(uri));
  }

  /** For a document that was closed, this clears its diagnostics. */
  function refresh(uri: string): void {
    forget(uri);
    const report = (error: unknown): void => connection.console.error(String(error));
    timers.set(
      uri,
      setTimeout(() => publish(uri).catch(report), PAUSE_MILLISECONDS),
    );
  }

  function lookAtTables(): void {
    for (const [uri, { tables }] of published) if (tables.haveChanged()) refresh(uri);
  }

  setInterval(lookAtTables, MILLISECONDS_BETWEEN_LOOKS).unref();
  connection.onDidChangeWatchedFiles(() => documents.keys().forEach(refresh));
  connection.onShutdown(() => documents.keys().forEach(forget));
  for (const event of [documents.onDidChangeContent, documents.onDidSave, documents.onDidClose]) {
    event(({ document }) => refresh(document.uri));
  }
  registerFeatures(connection, client, currentSnapshotOf, includersOf);
  documents.listen(connection);
}

type Phase = 'starting' | 'running' | 'shut down';

/** Why a message may not be sent in this phase, if it may not. */
function objection(phase: Phase, method: string): lsp.ResponseMessage['error'] {
  const { InvalidRequest, ServerNotInitialized } = lsp.ErrorCodes;
  const isInitialize = method === lsp.InitializeRequest.method;
  if (method === lsp.ExitNotification.method) return undefined;
  if (phase === 'shut down') return { code: InvalidRequest, message: 'The server is shut down.' };
  if (phase === 'starting' && !isInitialize) {
    return { code: ServerNotInitialized, message: 'The first request must be initialize.' };
  }
  if (phase === 'running' && isInitialize) {
    return { code: InvalidRequest, message: 'The server is initialized already.' };
  }
  return undefined;
}

/**
 * A connection on the standard streams that serves only between `initialize` and `shutdown`.
 * Outside that time it refuses requests and drops notifications, other than `exit`.
 */
function connect(): lsp.Connection {
  const writer = new lsp.StreamMessageWriter(process.stdout);
  let phase: Phase = 'starting';

  const messageStrategy: lsp.MessageStrategy = {
    handleMessage(message, handle) {
      if (!lsp.Message.isRequest(message) && !lsp.Message.isNotification(message)) {
        return handle(message);
      }
      const error = objection(phase, message.method);
      if (error) {
        const { jsonrpc, id } = message as lsp.RequestMessage;
        const refusal: lsp.ResponseMessage = { jsonrpc, id, error };
        return id === undefined ? undefined : writer.write(refusal);
      }
      if (message.method === lsp.InitializeRequest.method) phase = 'running';
      if (message.method === lsp.ShutdownRequest.method) phase = 'shut down';
      return handle(message);
    },
  };
  // The library takes a stream or a writer for either end, and exits when a stream for input ends.
  const input = process.stdin as unknown as lsp.MessageReader;
  return lsp.createConnection(input, writer, { messageStrategy });
}
