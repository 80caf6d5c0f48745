// Only the engine knows where a class or function was defined, so it is asked, through a session that opens no port.
import type { Debugger, Runtime, Session } from 'node:inspector';
import { createRequire } from 'node:module';
import { isAbsolute } from 'node:path';
import { fileURLToPath } from 'node:url';

/** A place in the JavaScript that runs, counted from 0. */
export interface Location {
  readonly file: string;
  /** A file has two scripts if it is CommonJS that an ES module imports. */
  readonly scriptId: string;
  readonly line: number;
  readonly column: number;
}

/** The global by which the session is handed a function. */
const HANDOVER = 'adzuki.cli.function';

const require = createRequire(import.meta.url);
/** By the ids of their scripts. */
const files = new Map<string, string>();
let session: Session | undefined;

function connect(): Session {
  const inspector = require('node:inspector') as { Session: typeof Session };
  const opened = new inspector.Session();
  opened.connect();
  opened.on('Debugger.scriptParsed', ({ params: { url, scriptId } }) => {
    const file = url.startsWith('file:') ? fileURLToPath(url) : url;
    if (isAbsolute(file)) files.set(scriptId, file);
  });
  // This announces every script so far, and each later one.
  opened.post('Debugger.enable');
  opened.post('Debugger.setSkipAllPauses', { skip: true });
  return opened;
}

/** A session with its own thread answers before `post` returns. */
function post<Answer>(method: string, parameters: object): Answer {
  let answer: Answer | undefined;
  let failure: Error | null = null;
  session!.post(method, parameters, (error, result) => {
    failure = error;
    answer = result as Answer;
  });
  if (failure) throw failure;
  return answer!;
}

/** The files of the modules that this process has loaded. None if Node was built without the inspector. */
export function loadedFiles(): string[] {
  if (!process.features.inspector) return [];
  session ??= connect();
  // The engine forgets a CommonJS script that left no function behind.
  return [...new Set([...files.values(), ...Object.keys(require.cache)])];
}

/** The JavaScript that a location is in. */
export function textAt({ scriptId }: Location): string {
  return post<Debugger.GetScriptSourceReturnType>('Debugger.getScriptSource', { scriptId }).scriptSource;
}

const propertiesOf = ({ objectId }: Runtime.RemoteObject): Runtime.GetPropertiesReturnType =>
  post('Runtime.getProperties', { objectId, ownProperties: true });

function internalOf(value: Function, property: string): Runtime.RemoteObject | undefined {
  Reflect.set(globalThis, HANDOVER, value);
  const { result } = post<Runtime.EvaluateReturnType>('Runtime.evaluate', { expression: `this['${HANDOVER}']` });
  Reflect.deleteProperty(globalThis, HANDOVER);
  return propertiesOf(result).internalProperties?.find(({ name }) => name === property)?.value;
}

/** Where in {@link loadedFiles} a function or class is defined. A native or bound function, or a proxy, is nowhere. */
export function locationOf(value: Function): Location | undefined {
  const found = internalOf(value, '[[FunctionLocation]]')?.value as Debugger.Location | undefined;
  const file = found && files.get(found.scriptId);
  return file ? { file, scriptId: found.scriptId, line: found.lineNumber, column: found.columnNumber ?? 0 } : undefined;
}

/** The functions in a closure's nearest scope, such as the method that a wrapper calls. */
export function capturedBy(closure: Function): Function[] {
  const scopes = internalOf(closure, '[[Scopes]]');
  const nearest = scopes && propertiesOf(scopes).result[0]?.value;
  if (!nearest || !/^(Block|Closure)/.test(nearest.description ?? '')) return [];
  const functions = propertiesOf(nearest).result.flatMap(({ value }) => (value?.type === 'function' ? value : []));
  return functions.map(valueOf);
}

function valueOf({ objectId }: Runtime.RemoteObject): Function {
  const functionDeclaration = `function () { globalThis['${HANDOVER}'] = this; }`;
  post('Runtime.callFunctionOn', { objectId, functionDeclaration });
  const value = Reflect.get(globalThis, HANDOVER) as Function;
  Reflect.deleteProperty(globalThis, HANDOVER);
  return value;
}
