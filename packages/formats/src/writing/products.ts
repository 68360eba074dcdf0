import { SumOfProducts } from '@riffler/netlist';

/** Each cube as the list of its literals, which `literalOf` makes from the fanins. A cube that is always true has none. */
export function productsOf<Fanin, Literal>(
  sum: SumOfProducts,
  fanins: readonly Fanin[],
  literalOf: (fanin: Fanin, inverted: boolean) => Literal,
): Literal[][] {
  return Array.from({ length: sum.cubeCount }, (_, cube) => {
    const literals: Literal[] = [];
    for (const [variable, fanin] of fanins.entries()) {
      const entry = sum.entry(cube, variable);
      if (entry !== SumOfProducts.ABSENT) literals.push(literalOf(fanin, entry === 0));
    }
    return literals;
  });
}
