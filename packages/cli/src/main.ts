import { CommanderError } from 'commander';
import { BAD_USAGE, Failure, formatProblems, problemsOf, withoutCause } from './support/failure.js';
import { createProgram } from './program.js';
import { note, toJson } from './support/terminal.js';

// The process ends by itself: `process.exit` would cut off output that a pipe has not taken yet.
createProgram()
  .parseAsync()
  .catch((thrown: unknown) => {
    const isCommanders = thrown instanceof CommanderError;
    if (isCommanders && thrown.exitCode === 0) return;
    process.exitCode = thrown instanceof Failure ? thrown.exitCode : BAD_USAGE;
    const problems = isCommanders
      ? [{ code: 'invalid-usage', message: 'The command line is not valid.', cure: 'Standard error says why.' }]
      : problemsOf(thrown).map(withoutCause);
    if (process.argv.includes('--json')) console.log(toJson({ ok: false, problems }));
    if (!isCommanders) note(formatProblems('run the command', problems));
  });

// `console` ignores a stream's errors, so a full disk would pass for success. A reader that stops early is no fault.
process.stdout.on('error', (error: NodeJS.ErrnoException) => {
  if (error.code === 'EPIPE') return;
  note(`Adzuki cannot write the output: ${error.message}`);
  process.exitCode = BAD_USAGE;
});
