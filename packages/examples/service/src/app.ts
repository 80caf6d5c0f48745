import { defineApp } from '@adzuki/boot';
import { NoteRoutes } from './note-routes.js';
import { Notes } from './notes.js';

// The server, the guard, the actuator and the database are not listed: their starters are in package.json.
export default defineApp({ beans: [Notes, NoteRoutes] });
