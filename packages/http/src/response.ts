import type { Lifetime } from './lifetime.js';
import { ScopedBody } from './scoped-body.js';

const WITHOUT_BODY = new Set([204, 205, 304]);
/** What a constructor takes. `fetch` gives more. */
const REASON_PHRASE = /^[\t\x20-\x7e\x80-\xff]*$/;

/** The response to give the server in place of the handler's. It tells the scope when it is done. */
export async function scopedResponse(response: Response, request: Request, lifetime: Lifetime): Promise<Response> {
  const isCopyable = response?.headers !== undefined && takesBody(response.status) && !response.bodyUsed;
  const spare = isCopyable ? spareForBun(response) : undefined;
  // A body that is taken is the server's to refuse.
  if (!isCopyable || !response.body || response.body.locked) {
    lifetime.responseIsDone();
    return response;
  }
  const body = new ScopedBody(response.body, lifetime);
  const whole = await body.readIfWhole();
  if (whole) return spare ?? copyOf(response, whole);
  spare?.body?.cancel().catch(() => undefined);
  if (request.method !== 'HEAD') return copyOf(response, body.toStream(request.signal));
  body.discard();
  return copyOf(response, null);
}

/** Whether a response can be constructed with this status and a body. Servers read past a property that feigns one. */
const takesBody = (status: number): boolean => status >= 200 && status <= 599 && !WITHOUT_BODY.has(status);

/** Bun adds the content type of text only as it sends it, and only if the body was never asked for as a stream. */
function spareForBun(response: Response): Response | undefined {
  return 'Bun' in globalThis && !response.headers.has('content-type') ? response.clone() : undefined;
}

function copyOf(response: Response, body: BodyInit | null): Response {
  const { status, headers } = response;
  const statusText = REASON_PHRASE.test(response.statusText) ? response.statusText : '';
  // Workers keep `encodeBody` and `cf` only from a response. Hono's class keeps a body's length only from a plain object.
  const isOwnInit = 'webSocket' in response && statusText === response.statusText;
  const copy = new Response(body, isOwnInit ? response : { status, statusText, headers: new Headers(headers) });
  return response.url ? asFetched(copy, response) : copy;
}

/** Gives a copy, and its clones, what only `fetch` can put in a response. */
function asFetched(copy: Response, { url, redirected, type, statusText }: Response): Response {
  const clone = (): Response => asFetched((Object.getPrototypeOf(copy) as Response).clone.call(copy), copy);
  for (const [name, value] of Object.entries({ url, redirected, type, statusText, clone }))
    Object.defineProperty(copy, name, { value, configurable: true, writable: true });
  return copy;
}
