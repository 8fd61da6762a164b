/** The most items in a space. */
export const MAX_ITEMS = 10_000;
/** The most items counted by Stirling numbers: the time grows with the cube, to about a second here. */
export const MAX_COUNTED_ITEMS = 2_000;
/** The most items indexed: the table of completions grows with the cube, to about 200 MB here. */
export const MAX_INDEXED_ITEMS = 1_000;
/** With at most this many fewer blocks than units the table stays small, so all that is counted is indexed too. */
export const FEW_MERGES = 64;
/** The most items counted over subsets. Bell(20) < 2^53, so doubles hold those counts exactly. */
export const MAX_SUBSET_ITEMS = 20;
/** The most parts that `split` returns. */
export const MAX_PARTS = 1_000_000;
/** The most threads in one pool. */
export const MAX_THREADS = 1024;
/** The most weights in one `blockWeight`, and the most rules in one `alike`. */
export const MAX_WEIGHTS = 100;
/** The most links, of the rule `connected` or of a goal. */
export const MAX_LINKS = 1_000_000;
/** The most rounds to plan, and the most in a history. */
export const MAX_ROUNDS = 1000;
