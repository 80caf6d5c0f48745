// CommonJS, because `require` is the one way to load a parser on first use that is synchronous and that bundlers follow.
export = {
  yaml: () => require('js-yaml') as typeof import('js-yaml'),
  json: () => require('@humanwhocodes/momoa') as typeof import('@humanwhocodes/momoa'),
  properties: () => require('properties-file/parser') as typeof import('properties-file/parser'),
};
