/** A key as files usually spell it: `smtp-host` for `smtpHost`. */
export const dashed = (key: string): string =>
  /^[a-z][a-zA-Z\d]*$/.test(key) ? key.replace(/(?<=[a-z\d])(?=[A-Z])/g, '-').toLowerCase() : key;
