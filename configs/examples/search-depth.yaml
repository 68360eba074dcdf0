# The least depth that can be had with at most 130 LUTs:
#   riffler run examples/crc32.blif -c configs/examples/search-depth.yaml --effort 4
extends: search
slack: 0
select: { depth: 1, luts: 0.01 }
options:
  search:
    mostLuts: 130
    # A level is only saved if every critical path loses one, so the moves must see the whole design.
    partSize: 100000
    more:
      - { name: shorten, refine: [shorten, [resynthesize, { seed: random }]] }
      - name: cut-balance
        decompose: [choices, { snapshots: [[cut-balance]] }]
        map: priority-cuts
        refine: [[resynthesize, { seed: random }]]
