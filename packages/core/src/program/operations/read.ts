import { type Operation, operation, type Reader } from '../../state/program.js';

/** Works out an input that is no bean: a property, a provider, an argument. */
export function read(slot: number, reader: Reader, takesFromAsker: boolean): Operation {
  return operation({
    kind: 'read',
    run(build) {
      build.values[slot] = reader(build.scope, takesFromAsker ? build.callArguments : undefined);
    },
    emit(code) {
      const callArguments = takesFromAsker ? code.callArguments : 'undefined';
      code.callApp(`${code.values[slot]} = ${code.constant(reader)}(scope, ${callArguments})`);
    },
  });
}

/** Gathers the needs from `start` to `end` into an array, or into what `collect` makes of one. */
export function readList(
  slot: number,
  start: number,
  end: number,
  collect: ((instances: unknown[]) => unknown) | undefined,
): Operation {
  return operation({
    kind: 'read',
    run({ values }) {
      const instances = values.slice(start, end);
      values[slot] = collect ? collect(instances) : instances;
    },
    emit(code) {
      const instances = `[${code.values.slice(start, end).join()}]`;
      code.line(`${code.values[slot]} = ${collect ? code.constant(collect) : ''}(${instances});`);
    },
  });
}
