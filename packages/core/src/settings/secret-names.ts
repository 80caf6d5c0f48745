import type { Name } from './names.js';

const SECRET_ANYWHERE = /password|passwd|passphrase|passcode|secret|credential|privatekey|apikey|accesskey/;
const SECRET_ENDING = /(key|token|authorization|cookie|dsn|jwt|webhook|webhookurl)s?(value|base64|hex|pem|data)?\d*$/;
const SECRET_GROUP = /(keys|tokens)$/i;

/** These name a secret whatever follows them, unless that tells something about it. */
const STRONG_WORD = /^(key|token|pat)\d*$/;
const ABOUT_A_SECRET =
  /^(ttl|expir\w*|lifetime|validity|timeout|duration|interval|age|seconds|minutes|hours|days|ms|length|size|bits|count|limit|max|min|budget|bucket|cache|store|storage|space|vault|url|uri|endpoint|host|path|file|dir|directory|location|id|ids|arn|alias|name|names|type|format|mode|style|prefix|suffix|separator|delimiter|pattern|header|param|parameter|field|column|table|claim|algorithm|alg|issuer|audience|scopes?|provider|source|strategy|rotation|refresh|generator|serializer|deserializer|bindings?|map|layout|enabled|disabled|required)$/;

/** These also name things that are no secret, as in `auth.provider`. Only a variant's label may follow them. */
const WEAK_WORD =
  /^(?!(?:by|com|sur|over|under|tres|low|high|band|multi)pass|oldpwd)(\w*pass|\w*pwd|pw|pin|auth|salt|pepper|jwt|dsn)\d*$/;
const VARIANT =
  /^(v?\d+|prod\w*|dev\w*|test|stag\w*|live|local|ci|old|new|next|previous|primary|secondary|admin|root|readonly|r[ow]|json|b64|base64|hex|hash|value)$/;

/** Whether a property's name says that its value is secret. */
export function isSecretName({ flat, segments }: Name): boolean {
  if (SECRET_ANYWHERE.test(flat) || SECRET_ENDING.test(flat) || segments.some((part) => SECRET_GROUP.test(part)))
    return true;
  const words = segments.flatMap((part) => part.split(/[-_.]|(?<=[a-z\d])(?=[A-Z])/)).map((word) => word.toLowerCase());
  const lastMeaningful = words.findLast((word) => !VARIANT.test(word)) ?? '';
  if (WEAK_WORD.test(lastMeaningful)) return true;
  const strong = words.findLastIndex((word) => STRONG_WORD.test(word));
  return strong >= 0 && !words.slice(strong + 1).some((word) => ABOUT_A_SECRET.test(word));
}
