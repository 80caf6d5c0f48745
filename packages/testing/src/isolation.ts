import { type App, type AppOptions, extendApp, isApp } from '@adzuki/boot';

/** The app without what differs from one machine to the next. Variables and arguments that it spells out are kept. */
export function isolated(app: App): App {
  return {
    ...app,
    env: app.env === process.env ? {} : (app.env ?? {}),
    args: app.args ?? [],
    files: app.files !== false && 'shared',
  };
}

/** Plain options as an app that discovers and reads nothing, so that only its conditions see the installation. */
export function asApp(options: AppOptions): App {
  return isApp(options)
    ? options
    : isolated(extendApp({ root: process.cwd(), discover: false, files: false }, options));
}
