extends: balanced
input: counter.blif
output: [out/counter.xnf, out/counter.pack.json]
target: [xc4000, { part: 4010PQ208-4, prefer: delay }]
decompose: dogma
candidates:
  - { name: flow, map: flowmap, refine: [flowpack] }
  - { name: cut, map: cutmap, k: 4, slack: 1 }
select: { blocks: 1, depth: 1.2 }
options: { resynthesize: { effort: 2 } }
verify: prove
strict: true
jobs: 1
