import type { KindBounds } from '../../bound/kind-bounds.js';
import type { Distance } from './definition.js';

/** A bound on all sequences holds for those near the start. */
export const distanceBounds: KindBounds<Distance> = {};
