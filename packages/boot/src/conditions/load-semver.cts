// CommonJS, because only `require` loads on first use, synchronously, in a way that bundlers follow.
function loadSemver(): typeof import('semver') {
  return require('semver') as typeof import('semver');
}

export = loadSemver;
