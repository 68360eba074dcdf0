// What `import ... from 'riffler'` gives in Node. Every name here is a promise to users.
export * from './portable.ts';
export { openDesign, run } from './project.ts';
