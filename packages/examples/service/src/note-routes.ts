import { Bean, Configuration } from '@adzuki/core';
import { Routes } from '@adzuki/starter-web';
import { Notes } from './notes.js';

const newNote = {
  type: 'object',
  required: ['text'],
  // PostgreSQL's text cannot hold a NUL.
  properties: { text: { type: 'string', minLength: 1, maxLength: 1000, pattern: '^[^\\0]*$' } },
};

@Configuration()
export class NoteRoutes {
  @Bean({ provides: Routes, deps: [Notes] })
  noteRoutes(notes: Notes): Routes {
    return async (app) => {
      app.get('/', () => ({ try: ['/notes', '/actuator/health', '/actuator/conditions'] }));
      app.get('/notes', () => notes.latest());
      app.post<{ Body: { text: string } }>('/notes', { schema: { body: newNote } }, (request, reply) => {
        reply.code(201);
        return notes.add(request.body.text);
      });
    };
  }
}
