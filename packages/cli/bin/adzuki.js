#!/usr/bin/env node
// Not compiled: a package manager links a command only if its file exists at install, which is before the build.
import '../dist/main.js';
