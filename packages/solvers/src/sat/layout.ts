// The solver's data layout. This file has no imports, because only then can a bundler inline its constants.

// A clause is named by its offset in the arena: three header words, then its literals, the first two being watched.
export const SIZE = 0;
/** The literal block distance of a learnt clause, or `PERMANENT`. */
export const GLUE = 1;
/** How many more reductions the clause survives without taking part in a conflict. */
export const GRACE = 2;
export const LITERALS = 3;
export const PERMANENT = 0;

/**
 * Binary clauses live in the watch lists alone, under this name. It is also a real slot of the arena, into which
 * one is spelt out when conflict analysis wants to read it like any other clause.
 */
export const BINARY = 0;
export const FIRST_CLAUSE = LITERALS + 2;

// `lists` has four words for each literal; three give its stretch of `watches`, and one pads.
export const START = 0;
export const END = 1;
export const LIMIT = 2;

// The values of a literal.
export const FALSE = 0;
export const UNASSIGNED = 1;
export const TRUE = 2;

export const NO_CONFLICT = -1;
/** The reason of a decision, an assumption or a unit clause. */
export const NO_REASON = 0x7fffffff;
