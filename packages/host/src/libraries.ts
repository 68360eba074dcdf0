// The entry points, as a user's TypeScript file is given them.
import * as blocks from 'riffler/blocks';
import * as core from 'riffler/core';
import * as devices from 'riffler/devices';
import * as formats from 'riffler/formats';
import * as logic from 'riffler/logic';
import * as mapping from 'riffler/mapping';
import * as netlist from 'riffler/netlist';
import * as pages from 'riffler/pages';
import * as partition from 'riffler/partition';
import * as programs from 'riffler/programs';
import * as sequential from 'riffler/sequential';
import * as solvers from 'riffler/solvers';
import * as tracing from 'riffler/tracing';
import * as algorithms from './algorithms.ts';

export * as portable from './portable.ts';

export const LIBRARIES: Readonly<Record<string, object>> = {
  'riffler/algorithms': algorithms,
  'riffler/blocks': blocks,
  'riffler/core': core,
  'riffler/devices': devices,
  'riffler/formats': formats,
  'riffler/logic': logic,
  'riffler/mapping': mapping,
  'riffler/netlist': netlist,
  'riffler/pages': pages,
  'riffler/partition': partition,
  'riffler/programs': programs,
  'riffler/sequential': sequential,
  'riffler/solvers': solvers,
  'riffler/tracing': tracing,
};
