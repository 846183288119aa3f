import type { KindBounds } from '../../bound/kind-bounds.js';
import type { Cardinality } from './definition.js';

/** The rows have their counts from the index, and the walks put prices on them. */
export const cardinalityBounds: KindBounds<Cardinality> = { inCapacityWalks: true };
