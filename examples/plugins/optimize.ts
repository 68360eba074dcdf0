import { definePlugin, isComplemented, nodeOf, toAig, withLogic } from 'riffler';
import { AigDraft, AigEditor } from 'riffler/logic';

export default definePlugin({
  name: 'my-optimize',
  summary: 'Turns (a AND b) AND c into a AND (b AND c), where that saves an AND',
  apply(hooks) {
    hooks.optimize.tap('my-optimize', (design) => {
      const editor = new AigEditor(toAig(design.logic), { preserveLevels: false });
      const draft = new AigDraft(editor);

      const regrouped = (root: number, inner: number, c: number): number => {
        if (isComplemented(inner) || !editor.isAnd(nodeOf(inner))) return -1;
        const [a, b] = [editor.left[nodeOf(inner)], editor.right[nodeOf(inner)]];
        // With the root's cone taken out, the draft counts the ANDs that it would add or keep alive.
        const freed = editor.shiftCone(root, -1);
        draft.begin(root);
        const literal = draft.and(a, draft.and(b, c));
        editor.shiftCone(root, 1);
        return draft.cost < freed ? draft.commit(literal) : -1;
      };

      const aig = editor.sweep((root) => {
        const [left, right] = [editor.left[root], editor.right[root]];
        const replacement = regrouped(root, left, right);
        return replacement >= 0 ? replacement : regrouped(root, right, left);
      });
      return withLogic(design, aig);
    });
  },
});
