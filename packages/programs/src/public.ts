// What `import ... from 'riffler/programs'` gives. Every name here is a promise to users.
export { type Ending, inWorkspace, isOnPath, type Launch, type Workspace } from './workspace.ts';
