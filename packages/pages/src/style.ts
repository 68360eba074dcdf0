export const STYLE: string = `
:root { color-scheme: light dark; --page: #f5f6f8; --card: #fff; --ink: #1b2230; --soft: #5f6b7d; --line: #dfe3ea;
  --tint: #eef2fb; --accent: #3563d8; --hot: #d4560e; --good: #15773d; --bad: #c22a36; --wire: #a9b3c4; }
@media (prefers-color-scheme: dark) {
  :root { --page: #0f131a; --card: #181e28; --ink: #e4e9f1; --soft: #94a0b3; --line: #2b3442;
    --tint: #212b3d; --accent: #7aa2ff; --hot: #ffa05c; --good: #5fd38d; --bad: #ff8089; --wire: #566378; }
}
* { box-sizing: border-box; }
body { margin: 0 auto; max-width: 1240px; padding: 28px 24px; background: var(--page); color: var(--ink);
  font: 14px/1.45 system-ui, sans-serif; font-variant-numeric: tabular-nums; }
h1 { margin: 0; font-size: 26px; letter-spacing: -.01em; overflow-wrap: anywhere; }
h2 { margin: 0; font-size: 15px; }
p { margin: 2px 0 12px; color: var(--soft); font-size: 13px; overflow-wrap: anywhere; }
code, .net { font-family: ui-monospace, Menlo, Consolas, monospace; font-size: 12px; overflow-wrap: anywhere; }
.cards { display: flex; flex-wrap: wrap; gap: 14px; margin-top: 14px; }
section { flex: 1 1 340px; min-width: 0; padding: 16px 18px; background: var(--card); border: 1px solid var(--line);
  border-radius: 10px; }
section.half { flex-basis: 480px; }
section.full { flex-basis: 100%; }
.cards:empty { display: none; }
.scroll { overflow: auto; }
/* A shadow marks each edge behind which a table goes on; the table's own ends cover it. Phones hide scroll bars. */
.scroll:has(> table) { background: linear-gradient(90deg, var(--card) 50%, transparent) left / 56px 100% no-repeat local,
  linear-gradient(270deg, var(--card) 50%, transparent) right / 56px 100% no-repeat local,
  linear-gradient(90deg, var(--wire), transparent) left / 22px 100% no-repeat,
  linear-gradient(270deg, var(--wire), transparent) right / 22px 100% no-repeat; }
.scroll::-webkit-scrollbar { width: 8px; height: 8px; }
.scroll::-webkit-scrollbar-thumb { background: var(--wire); border-radius: 4px; }
table { width: 100%; border-collapse: collapse; font-size: 13px; }
th, td { padding: 4px 8px; border-bottom: 1px solid var(--line); text-align: left; }
th { color: var(--soft); font-weight: 500; }
tr:last-child td { border-bottom: 0; }
.number { text-align: right; white-space: nowrap; }
.number + :not(.number) { padding-left: 20px; }
.soft { color: var(--soft); } .good { color: var(--good); } .bad { color: var(--bad); } .hot { color: var(--hot); }
.plot { display: block; width: 100%; max-width: 440px; margin: auto; }
.plot text { fill: var(--soft); font-size: 11px; text-anchor: middle; }
.plot .start { text-anchor: start; } .plot .end { text-anchor: end; } .plot .label { fill: var(--ink); }
.plot line { stroke: var(--line); } .plot line.base { stroke: var(--soft); }
.plot rect, .plot circle { fill: var(--accent); }
.plot .marked { fill: var(--hot); } .plot .faint { opacity: .45; }
.plot .course { fill: none; stroke: var(--accent); stroke-width: 2; }
.plot .ring { fill: none; stroke: var(--hot); }`;
