import { upTo } from './oracle.js';

/** The links of a square of cells, numbered in rows. */
export function gridLinks(side) {
  return upTo(side * side).flatMap((cell) => [
    ...(cell % side > 0 ? [[cell - 1, cell]] : []),
    ...(cell >= side ? [[cell - side, cell]] : []),
  ]);
}
