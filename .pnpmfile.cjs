// The root's `dependencies` and `peerDependencies` are for `npm install git+…` alone. In the workspace they would point at
// folders that are not built yet, and would let a package import what it does not declare.
exports.hooks = {
  readPackage: (manifest) =>
    manifest.name === 'adzuki' ? { ...manifest, dependencies: {}, peerDependencies: {} } : manifest,
};
