export { Database, type Queryable, type QueryResult } from './database.js';
