import { definePlugin } from 'riffler/core';
import { toAig, withLogic } from 'riffler/netlist';

export default definePlugin({
  name: 'tree',
  summary: 'Every gate as a balanced tree of two-input ANDs, structurally hashed',
  help: `
Literals that the cubes of a gate have in common are pulled out, and each wide AND or OR joins its shallowest operands
first. Equal ANDs are merged and unread ones dropped. An AIG stays as it is.`,
  apply(hooks) {
    hooks.decompose.tap('tree', (design) => withLogic(design, toAig(design.logic)));
  },
});
