// What `import ... from 'riffler/tracing'` gives. Every name here is a promise to users.
export { trace } from './trace.ts';
