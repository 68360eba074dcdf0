import { definePlugin } from 'riffler/core';
import { seesWhiteBoxes } from 'riffler/logic';
import { bypassed } from './bypass.ts';
import { withoutUnreadBoxes } from './unread.ts';

export default definePlugin({
  name: 'sweep-boxes',
  summary: 'Passes constants and equal signals through white boxes, and drops those that nothing reads',
  help: `
A white box is one whose logic is known but must not be changed, such as a link of a carry chain. Where its inputs make
an output a constant, an input, or the output of an earlier box of the same kind, the readers take that signal instead.
Then every white box that nothing depends on is dropped. The proof opens the boxes on both sides.

A wire from the last output of a box to the last input of a white box is a carry. It stays unless it is 0, so that no
chain forks or is fed from logic, but its value is still known to the box that it enters.

Limits: signals count as equal only if they are the same net, so run "sat-sweep" first. An output that depends on more
than 12 signals is left alone, and so is a design in which a white box reads one that is listed after it.`,
  apply(hooks) {
    hooks.optimize.tap('sweep-boxes', (design) => {
      if (!design.models.some(({ logic }) => logic)) return design;
      const swept = withoutUnreadBoxes(bypassed(design));
      return swept === design ? design : seesWhiteBoxes.set(swept, true);
    });
  },
});
