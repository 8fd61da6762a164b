export type { Cursor, Labels } from '../base/types.js';
export { algorithmU } from './u.js';
export { algorithmUStar } from './u-star.js';
export { algorithmV } from './v.js';
export { algorithmW } from './w.js';
export { algorithmX } from './x.js';
export { algorithmY } from './y.js';
export { algorithmZ } from './z.js';
export { algorithmZStar } from './z-star.js';
