import { copyFromStdin } from './problems.js';

const LEADING_COMMENTS = /^(?:[\s;]|--.*|\/\*[^]*?\*\/)*/;
const COPY_FROM_STDIN = /^copy\b[^;']*\bfrom\s+stdin\b/i;

const withoutLeadingComments = (sql: string): string => sql.replace(LEADING_COMMENTS, '');

/** Whether SQL holds any statement. It says no where comments may be nested, which it cannot read. */
export function hasStatement(sql: string): boolean {
  return withoutLeadingComments(sql) !== '' && !/\/\*(?:(?!\*\/)[^])*\/\*/.test(sql);
}

export function refuseCopyFromStdin(sql: string): void {
  if (COPY_FROM_STDIN.test(withoutLeadingComments(sql))) copyFromStdin();
}
